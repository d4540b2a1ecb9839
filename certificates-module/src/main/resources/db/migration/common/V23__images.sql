-- The owner of a logo is its project; that of any other image is a template.
create table image (
  id         uuid primary key,
  owner_id   uuid not null,
  kind       varchar(20) not null,
  version    varchar(16) not null,
  media_type varchar(20) not null,
  width      integer not null,
  height     integer not null,
  content    bytea not null,
  constraint image_by_owner unique (owner_id, kind)
);
