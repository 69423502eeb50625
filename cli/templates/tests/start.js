// Starts one program of the built project: node start.js PROGRAM-ID [ARGUMENT...]
import { main } from "cob2ts-runtime";
import * as callable from "../../dist/programs.js";

const [name, ...args] = process.argv.slice(2);
const program = callable.programs.find(({ id }) => id.toUpperCase() === name.toUpperCase());
if (program === undefined) throw new Error(`There is no program ${name}.`);
main(program, { ...callable, args });
