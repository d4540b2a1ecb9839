package org.attestry.server.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.attestry.kernel.testing.Refusals.refusal;

import java.util.List;
import java.util.stream.Stream;
import org.attestry.harness.Eventually;
import org.attestry.kernel.failure.Failure;
import org.junit.jupiter.api.Test;

class AdmissionTest {
  @Test
  void pastThoseThatRunAndWaitARequestIsRefused() throws InterruptedException {
    var admission = new Admission();
    List<Admission.Ticket> running = Stream.generate(() -> admission.admit(100)).limit(64).toList();
    List<Thread> waiting =
        Stream.generate(() -> new Thread(() -> admission.admit(100).close())).limit(192).toList();
    waiting.forEach(Thread::start);
    Eventually.holds(() -> admission.present() == 256);
    assertThat(refusal(() -> admission.admit(100)).kind()).isEqualTo(Failure.Kind.UNAVAILABLE);

    running.forEach(Admission.Ticket::close);
    for (Thread thread : waiting) {
      thread.join();
    }
    assertThat(admission.present()).isZero();
  }
}
