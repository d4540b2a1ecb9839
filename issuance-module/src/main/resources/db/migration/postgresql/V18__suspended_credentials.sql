-- Partial, so that an ordinary issue touches neither.
create index credential_suspended on credential (status_list_id, status_index)
  where suspended_at is not null;
create index credential_suspended_by_id on credential (id) where suspended_at is not null;
