create table status_list (
  id         uuid primary key,
  project_id uuid not null references project (id),
  issuer_did varchar(2048) not null,
  seed       bytea not null,
  leased     integer not null
);
create index status_list_by_project on status_list (project_id);

-- No foreign keys: PostgreSQL would check them by locking one template's row in every issue.
create table credential (
  id             uuid primary key,
  project_id     uuid not null,
  template_id    uuid not null,
  holder_lookup  bytea not null,
  digest         bytea not null,
  status_list_id uuid not null,
  status_index   integer not null,
  issued_by      varchar(200) not null,
  issued_at      bigint not null,
  expires_at     bigint,
  revoked_at     bigint,
  sealed_details bytea not null,
  sealed_body    bytea not null,
  unique (status_list_id, status_index)
);
create index credential_by_project on credential (project_id, id desc);
create index credential_by_template on credential (template_id, id desc);
create index credential_by_holder on credential (holder_lookup);
