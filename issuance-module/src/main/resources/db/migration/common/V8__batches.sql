create table batch (
  id          uuid primary key,
  project_id  uuid not null,
  template_id uuid not null,
  issued_by   varchar(200) not null,
  total       integer not null,
  problem     varchar(2000),
  created_at  bigint not null
);
create index batch_by_template on batch (template_id, id desc);

-- Parts are stored before their batch, so that no transaction lasts as long as an upload.
create table batch_part (
  id           uuid primary key,
  batch_id     uuid not null,
  project_id   uuid not null,
  position     integer not null,
  revision     integer not null,
  done         boolean not null,
  issued       integer not null,
  failed       integer not null,
  sealed_items bytea not null
);
create index batch_part_by_batch on batch_part (batch_id, done, position);
