/** A field of a program's class. */
export interface Field {
  name: string;
  initializer: string;
  type?: string;
  mutable?: boolean;
  comments?: string[];
}
