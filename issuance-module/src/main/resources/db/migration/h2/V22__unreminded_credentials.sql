create index credential_unreminded on credential (template_id, reminded_at, expires_at);
