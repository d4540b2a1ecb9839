package org.attestry.launcher;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import org.attestry.kernel.settings.PathReport;
import org.jspecify.annotations.Nullable;

/**
 * Sees each request's path once Grizzly has parsed it, and before Payara routes it. It takes the
 * base path off, and sets a path that cannot be decoded aside for the application to refuse:
 * Payara's {@code ContainerMapper} would decode it again to log the failure, fail again, and so
 * never set a status.
 *
 * <p>It is a probe, since one can be added while requests run, unlike a filter. It works by
 * reflection, since Payara's classes are in a class loader below ours.
 */
final class RequestPaths implements InvocationHandler {
  private static final String HTTP = "org.glassfish.grizzly.http.";

  private final BasePath base;
  private final Class<?> uriType;
  private final Method uriOf;
  private final Method read;
  private final Method write;
  private final Method decode;
  private final Method setAttribute;

  private RequestPaths(BasePath base) throws ReflectiveOperationException {
    Class<?> request = payara(HTTP + "HttpRequestPacket");
    this.base = base;
    this.uriType = payara(HTTP + "util.RequestURIRef");
    this.uriOf = request.getMethod("getRequestURIRef");
    this.setAttribute = request.getMethod("setAttribute", String.class, Object.class);
    this.read = uriType.getMethod("getURI");
    this.write = uriType.getMethod("init", byte[].class, int.class, int.class);
    this.decode = uriType.getMethod("getDecodedURI");
  }

  /** On the thread that has started the container. */
  static void install(BasePath base) throws ReflectiveOperationException {
    Class<?> probe = payara(HTTP + "HttpProbe");
    var probes = (Object[]) Array.newInstance(probe, 1);
    probes[0] =
        Proxy.newProxyInstance(
            probe.getClassLoader(), new Class<?>[] {probe}, new RequestPaths(base));
    payara("org.glassfish.grizzly.monitoring.MonitoringConfig")
        .getMethod("addProbes", Object[].class)
        .invoke(call(parser(), "getMonitoringConfig"), (Object) probes);
  }

  @Override
  public @Nullable Object invoke(Object probe, Method event, Object[] arguments)
      throws ReflectiveOperationException {
    if (event.getName().equals("onHeaderParseEvent")) {
      mend(arguments[1]);
    }
    return event.getDeclaringClass() == Object.class ? event.invoke(this, arguments) : null;
  }

  private void mend(Object request) throws ReflectiveOperationException {
    Object uri = uriOf.invoke(request);
    var given = (String) read.invoke(uri);
    String path = base.strip(given);
    if (!isReadable(path)) {
      setAttribute.invoke(request, PathReport.UNREADABLE, path);
      put(uri, "/unreadable");
    } else if (!path.equals(given)) {
      put(uri, path);
    }
  }

  /** Grizzly's own decoder judges, on a copy. */
  private boolean isReadable(String path) throws ReflectiveOperationException {
    Object copy = uriType.getConstructor().newInstance();
    put(copy, path);
    try {
      decode.invoke(copy);
      return true;
    } catch (InvocationTargetException refused) {
      return false;
    }
  }

  private void put(Object uri, String path) throws ReflectiveOperationException {
    byte[] bytes = path.getBytes(ISO_8859_1);
    write.invoke(uri, bytes, 0, bytes.length);
  }

  /** The filter that parses HTTP on our one listener. */
  private static Object parser() throws ReflectiveOperationException {
    Object services =
        payara("org.glassfish.internal.api.Globals").getMethod("getDefaultHabitat").invoke(null);
    Method find =
        payara("org.glassfish.hk2.api.ServiceLocator")
            .getMethod("getService", Class.class, String.class, Annotation[].class);
    Class<?> configuration = payara("org.glassfish.grizzly.config.dom.NetworkListener");
    Class<?> grizzly = payara("com.sun.enterprise.v3.services.impl.GrizzlyService");
    Object proxy =
        grizzly
            .getMethod("lookupNetworkProxy", configuration)
            .invoke(
                find.invoke(services, grizzly, null, new Annotation[0]),
                find.invoke(services, configuration, "http-listener", new Annotation[0]));
    Object listener = call(proxy, "getUnderlyingListener");
    var filters =
        (List<?>)
            listener
                .getClass()
                .getMethod("getFilters", Class.class)
                .invoke(listener, payara(HTTP + "HttpServerFilter"));
    return filters.get(0);
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  private static Class<?> payara(String name) throws ClassNotFoundException {
    return Class.forName(name, true, Thread.currentThread().getContextClassLoader());
  }
}
