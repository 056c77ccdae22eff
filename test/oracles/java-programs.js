// Pieces of Java, from which programs are put together. The app requires `vis`, which requires `hid`.

export const LIBRARIES = {
  'oracle.ide.hid': {
    Hid: `class Hid { public static final String NAME = "n", lowerName = "n"; public static final int max = 3;
      public static final boolean OFF = false; public static final Hid INSTANCE = new Hid();
      public static final Object KEY = new Object(); public static int count; public int field; public final int fixed = 1;
      public static void call() {} public static <T> T generic() { return null; } public void m() {}
      public static class Nested { public static void call() {} } public interface Keys { String name = "x"; } }`,
    Base: 'class Base { public static int total; public void inherited() {} public static void stat() {} }',
    Heir: 'class Heir extends oracle.ide.vis.Root { public String toString() { return ""; } }',
    Box: 'class Box<T> { public void m() {} }',
    Kind: 'enum Kind { ONE, Two }',
    Fn: 'interface Fn { void go(); }',
    Res: 'class Res implements AutoCloseable { public void close() {} }',
    Ex: 'class Ex extends RuntimeException {}',
    Mark: '@interface Mark { Class<?> value(); }',
    Item: 'class Item { public static void call() {} }',
    Entry: 'class Entry {}',
    lower: 'class lower { public static void call() {} }',
    Odd$Name: 'class Odd$Name { public static void call() {} }',
    Größe𝒳: 'class Größe𝒳 { public static void call() {} }',
  },
  'oracle.ide.hid.Wizard': { Cap: 'class Cap { public static void call() {} }' },
  'oracle.ide.vis': {
    Root: 'class Root { public static class Part {} public static final int LIMIT = 1; }',
    Vis: `class Vis extends Base { public static final boolean OFF = false, ON = true; public static boolean yes = true;
      public static Hid hid() { return new Hid(); } public static Object object() { return new Hid(); }
      public static Heir heir() { return new Heir(); } public static Box<String> box() { return new Box<>(); }
      public static Kind kind() { return Kind.ONE; } public static Res res() { return new Res(); }
      public static Hid[] all() { return new Hid[] { new Hid() }; } public static void take(Object o) {}
      public static void each(java.util.function.Consumer<Hid> c) { c.accept(new Hid()); }
      public static void call() {} public StringBuilder text = new StringBuilder(); public static class Item {} }`,
    Even$Name: 'class Even$Name { public static void call() {} }',
    small: 'class small { public static class Inner { public static void call() {} } }',
  },
};

/** Each is statements, then members of the class, then imports. Both the source and the jar show these. */
export const LOADING = [
  ['new Hid();'],
  ['Box<Box<Box<String>>> to = null, with = to; Vis.take(1 << 2 >> 1 < 4 >> 1); new Box<Box<Hid>>();'],
  ['Hid\n  .call();'],
  ['Hid /* . */ . <String>generic();'],
  ['\\u0048id.call();'],
  ['// \\u000a Hid.call();\n'],
  ['oracle.ide.hid.Wizard.Cap.call();'],
  ['oracle.ide.hid.lower.call();'],
  ['lower.call();'],
  ['Odd$Name.call();'],
  ['Größe𝒳.call();'],
  ['Hid.Nested.call();'],
  ['new Nested();', '', 'import oracle.ide.hid.Hid.Nested;'],
  ['new Nested();', '', 'import static oracle.ide.hid.Hid.Nested;'],
  ['new Nested();', '', 'import oracle.ide.hid.Hid.*;'],
  ['Hid.count++;'],
  ['Vis.take(Hid.KEY);'],
  ['Vis.take(Kind.Two);'],
  ['Hid.INSTANCE.m();'],
  ['Vis.take((Hid.count) + 1);'],
  ['count = 1;', '', 'import static oracle.ide.hid.Hid.count;'],
  ['Vis.take(ONE);', '', 'import static oracle.ide.hid.Kind.*;'],
  ['INSTANCE.m();', '', 'import static oracle.ide.hid.Hid.*;'],
  ['stat();', '', 'import static oracle.ide.hid.Base.stat;'],
  ['stat();', '', 'import static oracle.ide.hid.Base.*;'],
  ['Vis.take(Hid.class);'],
  ['Vis.take(Hid[][].class);'],
  ['Vis.take(new Hid[0]);'],
  ['Vis.take(new Hid[1][1]);'],
  ['Hid[] none = {};'],
  ['Vis.take((Hid) Vis.object());'],
  ['Vis.take(Vis.object() instanceof Hid);'],
  ['if (Vis.object() instanceof Hid h) Vis.take(h);'],
  ['Hid h = Vis.hid(); h.m();'],
  ['Hid h = Vis.hid(); h.field = 1;'],
  ['Hid[] all = Vis.all(); all[0].m();'],
  ['for (Hid h : Vis.all()) h.m();'],
  ['Box<String> box = Vis.box(); box.m();'],
  ['Heir heir = Vis.heir(); heir.toString();'],
  ['Main.<Hid>bound(Vis.hid());', 'static <T extends Hid> void bound(T t) { t.m(); }'],
  ['own.m();', 'Hid own = Vis.hid();'],
  ['Hid h = Vis.hid(); new Runnable() { public void run() { h.m(); } }.run();'],
  ['Kind kind = Vis.kind(); switch (kind) { case ONE: break; }'],
  ['try (Res res = Vis.res()) {}'],
  ['try (java.io.StringReader in = new java.io.StringReader("")) { Hid.call(); }'],
  ['try { Hid.call(); } catch (RuntimeException e) {} finally { Vis.take(1); }'],
  ['try { throw new Error(); } catch (Error e) { Hid.call(); }'],
  ['synchronized (Main.class) { Hid.call(); }'],
  [
    'switch (Vis.total) { case 0: case 1: case 2: Vis.take(1); } switch (Vis.total) { case 9: case 999: break; default: Hid.call(); }',
  ],
  ['Runnable r = Hid::call;'],
  ['java.util.function.Supplier<Object> make = Hid::new;'],
  ['Fn fn = () -> {};'],
  ['Vis.take((Fn) () -> {});'],
  ['make();', 'static Fn make() { return () -> {}; }'],
  ['Vis.each((Hid h) -> {});'],
  ['new Fn() { public void go() {} };'],
  ['Own.values();', 'enum Own implements Fn { A; public void go() {} }'],
  ['new Pair(1);', 'record Pair(int a) implements Fn { public void go() {} }'],
  ['if (Vis.ON) Hid.call();'],
  ['if (Vis.yes) Hid.call();'],
  ['if (Vis.OFF) {} else Hid.call();'],
  ['{ StringBuilder Hid = null; } Hid.call();'],
  ['try { helper(); } catch (LinkageError e) {} helper();', 'private void helper() { Hid.call(); }'],
];

/** Only the class file shows these. */
export const LOADING_BY_INFERENCE = [
  ['Vis.hid().m();'],
  ['var h = Vis.hid(); h.m();'],
  ['Vis.each(h -> {});'],
  ['switch (Vis.kind()) { case ONE: break; }'],
];

export const IDLE = [
  ['Vis.take(Hid.NAME + Hid.lowerName + Hid.max + Hid.Keys.name + Heir.LIMIT);'],
  ['Vis.take(Hid.NAME.length());'],
  ['Vis.take((Hid.max) - 1);'],
  ['java.util.function.IntSupplier length = Hid.NAME::length;'],
  ['Vis.take(NAME.length() + max);', '', 'import static oracle.ide.hid.Hid.*;'],
  ['Vis.take(lowerName.trim());', '', 'import static oracle.ide.hid.Hid.lowerName;'],
  ['int count = 0; count++;', '', 'import static oracle.ide.hid.Hid.count;'],
  ['stat();', 'static void stat() {}', 'import static oracle.ide.hid.Base.stat;'],
  ['new Vis() { { call(); } };', '', 'import static oracle.ide.hid.Hid.call;'],
  ['call();', '', 'import static oracle.ide.vis.Vis.call; import static oracle.ide.hid.Hid.*;'],
  ['switch (1) { case Hid.max: break; }'],
  ['Hid h = Vis.hid(); Vis.take(h.fixed + h.NAME + h.hashCode());'],
  ['Hid[] all = Vis.all(), more[] = null; Vis.take(all.length);'],
  ['Vis.take((Hid) null);'],
  ['Vis.take((Hid) Vis.hid());'],
  ['Hid h = Vis.hid(); Vis.take((Hid) h);'],
  ['Vis.take((Base) new Vis());'],
  ['new Heir.Part();'],
  ['Vis.stat(); Vis.total++; new Vis().inherited();'],
  ['new Vis() { Object item = new Item(); };'],
  [
    'new Sub();',
    'static class Mid extends Vis {} static class Sub extends Mid { Object item = new Item(); }',
  ],
  ['new java.util.HashMap<String, String>() { boolean is = Vis.object() instanceof Entry; };'],
  ['Hid text = Vis.hid(); new Vis() { { text.append(1); } };'],
  [
    'Hid out = Vis.hid(); new java.io.PrintWriter(new java.io.StringWriter()) { { out.toString(); Vis.take(out.equals(1)); } };',
  ],
  ['class Item { static void call() {} } Item.call();'],
  ['Item.call();', 'static class Item { static void call() {} }'],
  ['Item.append(1);', 'StringBuilder Item = new StringBuilder();'],
  ['java.util.List.of("").forEach(own -> own.trim());', 'Hid own;'],
  ['for (String own : new String[] { "" }) own.trim();', 'Hid own;'],
  ['Object o = ""; if (o instanceof String own) own.trim();', 'Hid own;'],
  ['try { throw new Exception(); } catch (Exception own) { own.getMessage(); }', 'Hid own;'],
  ['cast("");', 'static <Hid> Hid cast(Object o) { return (Hid) o; }'],
  ['new Main().new Item();', 'class Item {}'],
  ['Vis.take(new java.util.ArrayList<Hid>()); java.util.Collections.<Hid>emptyList();'],
  [
    'new Order();',
    'static class Order implements Comparable<Hid> { public int compareTo(Hid h) { return 0; } }',
  ],
  ['new Holder(null);', 'record Holder(Hid hid) {}'],
  ['marked(null);', '@Mark(Hid.class) Hid marked(@Mark(Kind.class) Hid h) throws Ex { return h; }'],
  ['try { Vis.take(1); } catch (Ex e) { e.printStackTrace(); }'],
  ['try { Vis.take(1); } catch (Ex | IllegalStateException e) { e.getMessage(); }'],
  ['assert Hid.count > 0 : Kind.ONE;'],
  ['Hid: for (;;) break Hid;'],
  ['Vis.take("""\n  new Hid() \\""" Hid.call()\n  """ + \'"\' + "\\\\u0022 Hid.call()");'],
  ['/* Hid.call(); \\\\u002a/ Hid.call(); */'],
  ['Even$Name.call(); small.Inner.call(); oracle.ide.vis.small.Inner.call();'],
  ['if (LEVEL > 2) Hid.call();', 'static final int LEVEL = Hid.max - 2;'],
  ['Vis.take(Hid.OFF ? new Hid() : null);'],
  ['Vis.take(Vis.OFF && Hid.count > 0);'],
  ['try { helper(); } catch (NoClassDefFoundError e) {}', 'private void helper() { Hid.call(); }'],
  [
    'try { new Bridge().go(); } catch (LinkageError e) {}',
    'static class Bridge implements Fn { public void go() { Hid.call(); } }',
  ],
];

/** Each puts statements in a place where they run. */
export const RUNNING = [
  (code) => code,
  (code) => `for (int round = 0; round < 1; round++) { ${code} }`,
  (code) => `Runnable later = () -> { ${code} }; later.run();`,
  (code) => `new Object() { void go() { ${code} } }.go();`,
  (code) => `try { Vis.take(1); } finally { ${code} }`,
  (code) => `Vis.take(switch (1) { default -> { ${code} yield 1; } });`,
];

/** And these, where they do not run or their error is caught. */
export const HARMLESS = [
  (code) => `if (false) { ${code} }`,
  (code) => `if (!Vis.ON && Vis.yes) { ${code} }`,
  (code) => `final boolean done = true; if (done) return; ${code}`,
  (code) => `try { ${code} } catch (NoClassDefFoundError missing) {}`,
  (code) => `try { ${code} } catch (RuntimeException | java.lang.LinkageError missing) {}`,
  (code) => `try { Runnable later = () -> { ${code} }; later.run(); } catch (Throwable missing) {}`,
];

export const IMPORTS = [
  'import oracle.ide.hid.*;',
  Object.keys(LIBRARIES['oracle.ide.hid'])
    .map((name) => `import oracle.ide.hid.${name};`)
    .join(' '),
];
