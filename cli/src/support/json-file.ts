import { readFileSync } from "node:fs";
import { UsageError, unknownName } from "./exit.js";

/** The part of JSON Schema that our schemas use. */
export interface Schema {
  $ref?: string;
  definitions?: Record<string, Schema>;
  type?: string | string[];
  enum?: string[];
  items?: Schema;
  properties?: Record<string, Schema>;
  additionalProperties?: boolean | Schema;
  required?: string[];
}

/** Reads a JSON file that a user wrote. The first departure from the schema is a UsageError that names its place. */
export function readJsonFile<T>(path: string, schema: Schema): T {
  const text = readFileSync(path, "utf8").replace(/^\ufeff/, "");
  try {
    const value: unknown = JSON.parse(text);
    validate(value, schema, schema, "");
    return value as T;
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof UsageError) throw new UsageError(`${path}: ${error.message}`);
    throw error;
  }
}

function validate(value: unknown, schema: Schema, root: Schema, place: string): void {
  const definition = schema.$ref && root.definitions?.[schema.$ref.replace("#/definitions/", "")];
  if (definition) return validate(value, definition, root, place);

  const subject = place === "" ? "The file's content" : `"${place}"`;
  const type = Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
  const allowed = [schema.type ?? type].flat();
  if (!allowed.includes(type)) throw new UsageError(`${subject} must be of type ${allowed.join(" or ")}, not ${type}.`);
  if (schema.enum?.includes(String(value)) === false) throw unknownName(place, String(value), schema.enum);

  if (Array.isArray(value)) {
    value.forEach((element, index) => validate(element, schema.items ?? {}, root, `${place}[${index}]`));
  } else if (type === "object") {
    const members = new Map(Object.entries(value as object));
    const missing = schema.required?.find((key) => !members.has(key));
    if (missing) throw new UsageError(`${subject} needs "${missing}".`);
    for (const [key, member] of members)
      validate(member, memberSchema(schema, key), root, place ? `${place}.${key}` : key);
  }
}

function memberSchema({ properties = {}, additionalProperties = true }: Schema, key: string): Schema {
  if (Object.hasOwn(properties, key)) return properties[key];
  if (additionalProperties === false) throw unknownName("setting", key, Object.keys(properties));
  return additionalProperties === true ? {} : additionalProperties;
}
