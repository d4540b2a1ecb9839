-- For a ticket that is about more than one credential or contact. Erasing any of them removes it.
create table ticket_subject (
  ticket_id uuid not null references ticket on delete cascade,
  about     varchar(100) not null,
  primary key (ticket_id, about)
);
create index ticket_subject_by_about on ticket_subject (about);
