import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import org.osgi.framework.*;
import org.osgi.framework.launch.*;
import org.osgi.framework.wiring.FrameworkWiring;

/**
 * Takes a storage folder and a file of cases, one to a line: jars, then after a tab any class names. Prints
 * what becomes of each case's last jar, and which of the classes it can load. A name that ends in "()" is
 * a Runnable, and counts only if it also runs without a NoClassDefFoundError.
 */
public class Equinox {
  public static void main(String[] args) throws Exception {
    Framework framework = ServiceLoader.load(FrameworkFactory.class).iterator().next()
        .newFramework(Map.of(Constants.FRAMEWORK_STORAGE, args[0], "osgi.compatibility.bootdelegation", "false"));
    framework.start();
    for (String line : Files.readAllLines(Path.of(args[1]))) {
      String[] fields = line.split("\t");
      System.out.println(judge(framework, fields[0].split(File.pathSeparator), Arrays.copyOfRange(fields, 1, fields.length)));
      for (Bundle bundle : framework.getBundleContext().getBundles()) if (bundle.getBundleId() != 0) bundle.uninstall();
      var refreshed = new java.util.concurrent.CountDownLatch(1);
      framework.adapt(FrameworkWiring.class).refreshBundles(null, event -> refreshed.countDown());
      refreshed.await();
    }
    Runtime.getRuntime().halt(0);
  }

  static String judge(Framework framework, String[] jars, String[] classes) {
    Bundle last = null;
    for (String jar : jars) {
      try {
        last = framework.getBundleContext().installBundle("reference:file:" + jar);
      } catch (BundleException | RuntimeException refusal) {
        last = null;
      }
    }
    if (last == null) return "refused";
    try {
      framework.adapt(FrameworkWiring.class).resolveBundles(List.of(last));
    } catch (RuntimeException badFilter) {
      return "unresolved";
    }
    if (last.getState() == Bundle.INSTALLED) return "unresolved";
    StringBuilder verdict = new StringBuilder("resolved");
    for (String name : classes) {
      try {
        Class<?> loaded = last.loadClass(name.replace("()", ""));
        if (name.endsWith("()")) ((Runnable) loaded.getConstructor().newInstance()).run();
        verdict.append(' ').append(name);
      } catch (ClassNotFoundException notVisible) {
        // Left out of the verdict.
      } catch (ReflectiveOperationException | LinkageError failure) {
        Throwable cause = failure;
        while (cause != null && !(cause instanceof NoClassDefFoundError)) cause = cause.getCause();
        if (cause == null) throw new IllegalStateException(name, failure);
      }
    }
    return verdict.toString();
  }
}
