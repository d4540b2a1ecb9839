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
  stage          varchar(20) not null,
  problem        varchar(2000),
  holder_lookup  varchar(32),
  digest         bytea,
  signer         varchar(42),
  status_list_id uuid not null,
  status_index   integer not null,
  token_id       bigint,
  mint_hash      varchar(66),
  burn_hash      varchar(66),
  issued_by      varchar(200) not null,
  issued_at      bigint not null,
  settled_at     bigint,
  expires_at     bigint,
  revoked_at     bigint,
  sealed_details bytea,
  sealed_body    bytea,
  unique (status_list_id, status_index)
);
create index credential_by_project on credential (project_id, id desc);
create index credential_by_template on credential (template_id, id desc);
create index credential_by_holder on credential (holder_lookup);

create table wallet_nonce (
  id         varchar(32) primary key,
  expires_at bigint not null
);

create table webhook (
  id            uuid primary key,
  project_id    uuid not null references project (id),
  sealed_target bytea not null,
  events        varchar(500) not null,
  created_at    bigint not null
);
create index webhook_by_project on webhook (project_id, id);

create table webhook_attempt (
  id         uuid primary key,
  webhook_id uuid not null,
  message_id uuid not null,
  event      varchar(100) not null,
  subject    varchar(200) not null,
  error      varchar(2000),
  tried_at   bigint not null
);
create index webhook_attempt_by_webhook on webhook_attempt (webhook_id, id desc);

create table chain_order (
  id             uuid primary key,
  chain          varchar(100) not null,
  kind           varchar(20) not null,
  template_id    uuid not null,
  subject_id     uuid not null,
  token_id       bigint not null,
  holder         varchar(42),
  file_hash      bytea,
  transaction_id varchar(36)
);
create index chain_order_by_template on chain_order (chain, template_id, id);
create index chain_order_by_transaction on chain_order (transaction_id);

create table chain_transaction (
  id          varchar(36) primary key,
  chain       varchar(100) not null,
  template_id uuid not null unique,
  sender      varchar(42) not null,
  nonce       bigint not null,
  signed      text not null,
  hashes      text not null,
  sent_at     bigint not null,
  unique (chain, sender, nonce)
);

create table chain_problem (
  chain   varchar(100) primary key,
  problem varchar(2000) not null
);

create table token_file (
  cid            varchar(59) primary key,
  subject_id     uuid not null unique,
  sealed_content bytea not null
);
