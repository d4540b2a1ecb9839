create index credential_suspended on credential (suspended_at);
