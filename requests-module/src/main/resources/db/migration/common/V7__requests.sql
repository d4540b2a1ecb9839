create table request_policy (
  project_id    uuid primary key references project (id),
  sealed_policy bytea not null
);

create table person (
  id              uuid primary key,
  project_id      uuid not null,
  email_hash      varchar(32),
  phone_hash      varchar(32),
  sealed_contacts bytea not null,
  unique (email_hash, project_id)
);
create index person_by_phone on person (phone_hash, project_id);
create index person_by_project on person (project_id, id desc);

-- One row for a top-level item, with its children inside.
create table fact (
  id          uuid primary key,
  person_id   uuid not null,
  position    integer not null,
  revision    integer not null,
  sealed_tree bytea not null
);
create index fact_by_person on fact (person_id);

-- Finds an item, or a child, by the id that its issuer knows.
create table fact_name (
  project_id uuid not null,
  item_id    uuid not null,
  fact_id    uuid not null,
  primary key (project_id, item_id)
);
create index fact_name_by_fact on fact_name (fact_id);

create table flow (
  id           uuid primary key,
  project_id   uuid not null,
  phone_hash   varchar(32),
  email_hash   varchar(32),
  sealed_state bytea not null,
  expires_at   bigint not null
);
create index flow_by_age on flow (expires_at);

create table contact_event (
  id           uuid primary key,
  contact_hash varchar(32) not null,
  kind         varchar(20) not null,
  value_hash   varchar(32),
  happened_at  bigint not null
);
create index contact_event_by_contact on contact_event (contact_hash);
