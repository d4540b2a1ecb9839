// ajv's word on a whole credential.
import assert from "node:assert/strict";
import Ajv from "ajv";
import Ajv2019 from "ajv/dist/2019.js";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

const compiled = new WeakMap();

function compile({ $schema = "2020-12", ...schema }) {
  const Draft = /2020-12/.test($schema) ? Ajv2020 : /2019-09/.test($schema) ? Ajv2019 : Ajv;
  const ajv = addFormats(new Draft({ strict: false, logger: false }));
  const validate = ajv.compile(schema);
  return (credential) => (validate(credential) ? "" : ajv.errorsText(validate.errors));
}

function faultsOf(credential, schema) {
  if (!compiled.has(schema)) compiled.set(schema, compile(schema));
  return compiled.get(schema)(credential);
}

export const conforms = (credential, schema) => faultsOf(credential, schema) === "";
export const assertSatisfies = (credential, schema) => assert.equal(faultsOf(credential, schema), "", schema.title);
