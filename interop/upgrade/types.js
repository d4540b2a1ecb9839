// A type of each dialect, with a subject that fits it.
const claims = { type: "object", properties: { id: { type: "string" }, course: { type: "string" }, gpa: { type: "number" } }, required: ["course"] };
const course = { course: "Pottery – Zoë 中 🎓", gpa: 3.5 };

export async function storeTypes(api, outside) {
  const hosted = (name, more) => ({ $schema: "http://json-schema.org/draft-07/schema#", $id: `${outside.url}/${name}.json`, title: name, type: "object", properties: { credentialSubject: claims }, ...more });
  outside.documents = { "/claims.json": claims, "/Fetched.json": hosted("Fetched", { properties: { credentialSubject: { $ref: "claims.json" } } }) };
  const fields = { credentialSubjectSchema: [{ name: "points", type: "uint256" }, { name: "marks", type: "Mark[]" }], Mark: [{ name: "passed", type: "bool" }] };
  const types = [
    { id: (await api.call("PUT", "credentials/types/Diploma", { title: "Diploma", properties: { credentialSubject: claims } })).id, subject: course },
    { id: await api.type({ $id: `${outside.url}/Fetched.json` }), subject: course },
    { id: await api.type(hosted("VersionOne", { required: ["issuanceDate"] })), subject: course },
    // Its credentials lack what it demands outside the subject, and release 65132bf says that they pass.
    { id: await api.type(hosted("Demanding", { required: ["evidence"] })), subject: course, corrected: ["/content/checks/schema"] },
    { id: await api.type(fields), subject: { points: "123456789012345678901234567890", marks: [{ passed: true }] } },
    { id: "courseCompletionExample", subject: { course: "Pottery", grade: "A" } },
    { id: "FirstNameCredential", subject: { firstName: "Odile" } },
  ];
  // A type outlives the host that it came from.
  outside.documents = {};
  return types;
}
