create table credential_type (
  id           uuid primary key,
  project_id   uuid not null references project (id),
  name         varchar(100) not null,
  search_text  varchar(1000) not null,
  imported_url varchar(8000),
  request_hash varchar(66) not null,
  definition   text not null,
  created_at   bigint not null,
  unique (project_id, name)
);
create index credential_type_by_project on credential_type (project_id, id);
