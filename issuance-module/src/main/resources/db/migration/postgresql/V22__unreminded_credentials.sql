-- Partial, so that a credential without an expiry does not touch it.
create index credential_unreminded on credential (template_id, expires_at)
  where expires_at is not null and reminded_at is null and revoked_at is null;
