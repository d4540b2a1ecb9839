create index credential_revoked on credential (status_list_id, revoked_at, status_index);
create index credential_by_token on credential (token_id);
