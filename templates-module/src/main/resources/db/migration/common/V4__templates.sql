create table template (
  id               uuid primary key,
  project_id       uuid not null references project (id),
  listed           boolean not null,
  metadata         text not null,
  chain            varchar(100) not null,
  anchored         boolean not null,
  type_id          varchar(200) not null,
  sealed_signer    bytea not null,
  storage          varchar(40) not null,
  storage_endpoint varchar(2048),
  encrypted        boolean not null,
  requestable      boolean not null,
  created_at       bigint not null
);
create index template_by_project on template (project_id, id);

create table template_contract (
  template_id      uuid primary key references template (id),
  chain            varchar(100) not null,
  address          varchar(42),
  transaction_hash varchar(66),
  deployed_at      bigint,
  last_token       bigint not null
);
create index template_contract_by_address on template_contract (address);
