<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
  <persistence-unit name="attestry" transaction-type="JTA">
    <jta-data-source>${MPCONFIG=attestry.data.source:java:app/jdbc/attestry}</jta-data-source>
    <class>org.attestry.kernel.storage.InstantColumn</class>
    <class>org.attestry.kernel.sealing.Keyring</class>
    <class>org.attestry.kernel.idempotency.StoredAnswer</class>
    <class>org.attestry.identity.project.Project</class>
    <class>org.attestry.identity.access.ApiKey</class>
    <class>org.attestry.identity.signing.SigningKey</class>
    <class>org.attestry.identity.audit.AuditEntry</class>
    <class>org.attestry.types.catalogue.StoredType</class>
    <class>org.attestry.templates.template.StoredTemplate</class>
    <class>org.attestry.issuance.status.StatusList</class>
    <class>org.attestry.issuance.credential.StoredCredential</class>
    <class>org.attestry.kernel.outbox.StoredJob</class>
    <class>org.attestry.templates.contract.Contract</class>
    <class>org.attestry.issuance.webhook.Webhook</class>
    <class>org.attestry.issuance.webhook.Attempt</class>
    <class>org.attestry.issuance.token.TokenFile</class>
    <class>org.attestry.issuance.anchor.ChainOrder</class>
    <class>org.attestry.issuance.anchor.ChainTransaction</class>
    <class>org.attestry.requests.policy.StoredPolicy</class>
    <class>org.attestry.requests.person.StoredPerson</class>
    <class>org.attestry.requests.fact.StoredFact</class>
    <class>org.attestry.requests.risk.ContactEvent</class>
    <class>org.attestry.requests.flow.StoredFlow</class>
    <class>org.attestry.issuance.batch.Batch</class>
    <class>org.attestry.issuance.batch.Part</class>
    <class>org.attestry.identity.user.User</class>
    <exclude-unlisted-classes>true</exclude-unlisted-classes>
    <!-- Another node may change any row. -->
    <shared-cache-mode>NONE</shared-cache-mode>
    <validation-mode>NONE</validation-mode>
    <properties>
      <property name="eclipselink.weaving" value="false"/>
      <property name="eclipselink.session.customizer" value="org.attestry.kernel.storage.UuidColumns"/>
      <!-- Failures are logged where they are handled, and never with the values of a statement. -->
      <property name="eclipselink.logging.exceptions" value="false"/>
      <property name="eclipselink.logging.parameters" value="false"/>
      <!-- On H2, EclipseLink would otherwise write some values into the SQL itself. -->
      <property name="eclipselink.jdbc.force-bind-parameters" value="true"/>
      <property name="eclipselink.jdbc.batch-writing" value="JDBC"/>
      <property name="eclipselink.jdbc.batch-writing.size" value="500"/>
    </properties>
  </persistence-unit>
</persistence>
