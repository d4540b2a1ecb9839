-- Partial, so that an issue does not touch it.
create index credential_revoked on credential (status_list_id, status_index)
  where revoked_at is not null;
