create table template (
  id         uuid primary key,
  project_id uuid not null references project (id),
  metadata   text not null,
  chain      varchar(100) not null,
  type_id    varchar(200) not null,
  storage    varchar(40) not null,
  created_at bigint not null
);
create index template_by_project on template (project_id, id);
