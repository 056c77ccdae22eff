import java.io.File;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.framework.wiring.FrameworkWiring;

/** Installs the jars of a folder and resolves them. Arguments: the folder, a storage folder, a URL prefix. */
public class Resolve {
  public static void main(String[] args) throws Exception {
    Map<String, String> settings = Map.of("org.osgi.framework.storage", args[1]);
    Framework framework = ServiceLoader.load(FrameworkFactory.class).iterator().next().newFramework(settings);
    framework.start();
    for (File jar : new File(args[0]).listFiles()) {
      framework.getBundleContext().installBundle(args[2] + jar.toURI());
    }
    boolean isResolved = framework.adapt(FrameworkWiring.class).resolveBundles(null);
    Runtime.getRuntime().halt(isResolved ? 0 : 1);
  }
}
