/* global SwaggerUIBundle */

// Swagger UI shows the scopes of OAuth only, so ours go into each operation's description.
function withScopes(spec) {
  for (const operation of Object.values(spec.paths).flatMap(Object.values)) {
    const scopes = new Set((operation.security ?? []).flatMap(Object.values).flat());
    if (scopes.size) operation.description = `Scope: \`${[...scopes].join("` or `")}\`\n\n${operation.description ?? ""}`;
  }
  return spec;
}

// Without a validator, which would send this server's address to swagger.io.
fetch("openapi")
  .then((answer) => answer.json())
  .then((spec) => SwaggerUIBundle({ spec: withScopes(spec), dom_id: "#api", validatorUrl: null }));
