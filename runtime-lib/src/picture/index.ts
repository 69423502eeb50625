export { parsePicture, PictureError, type Picture, type PictureCategory, type PictureOptions } from "./picture.js";
