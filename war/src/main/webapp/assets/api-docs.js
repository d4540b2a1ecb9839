/* global SwaggerUIBundle */
// Without a validator, which would send this server's address to swagger.io.
SwaggerUIBundle({ url: "openapi", dom_id: "#api", validatorUrl: null });
