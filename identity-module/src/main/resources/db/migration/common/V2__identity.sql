create table project (
  id         uuid primary key,
  name       varchar(200) not null,
  spends_gas boolean not null,
  created_at bigint not null
);

-- One row, whose insertion decides which node does the first start.
create table installation (
  id               integer primary key check (id = 1),
  first_project_id uuid not null
);

create table api_key (
  id         uuid primary key,
  project_id uuid not null references project (id),
  name       varchar(200) not null,
  key_hash   varchar(64) not null unique,
  scopes     varchar(500) not null,
  browser    boolean not null,
  created_at bigint not null,
  deleted_at bigint
);
create index api_key_by_project on api_key (project_id, id);

create table signing_key (
  address       varchar(42) primary key,
  project_id    uuid not null references project (id),
  sealed_secret bytea not null,
  status        varchar(20) not null,
  created_at    bigint not null
);
create index signing_key_by_project on signing_key (project_id);

-- Written on hot paths, so it has no foreign key: PostgreSQL would check one by locking the
-- project's row.
create table audit_entry (
  id          uuid primary key,
  project_id  uuid not null,
  actor       varchar(200) not null,
  event       varchar(100) not null,
  target      varchar(4000) not null,
  happened_at bigint not null
);
create index audit_entry_by_project on audit_entry (project_id, id desc);
