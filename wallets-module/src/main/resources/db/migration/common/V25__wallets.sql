create table wallet_profile (
  project_id uuid primary key references project (id),
  settings   text not null
);

-- The templates and library types that a project's public metadata names, since it has offered them.
create table wallet_listing (
  project_id   uuid not null,
  card         varchar(100) not null,
  listed_until bigint not null,
  primary key (project_id, card)
);

-- One row for each copy in a wallet and each record that it rests on.
create table wallet_copy (
  -- A hash of list_id and status_index.
  slot          uuid not null,
  credential_id uuid not null,
  list_id       uuid not null,
  status_index  integer not null,
  primary key (slot, credential_id)
);
create index wallet_copy_by_list on wallet_copy (list_id);
