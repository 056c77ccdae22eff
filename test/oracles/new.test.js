// From `new` through a real build to a controller that Equinox loads.
import { strFromU8, unzipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { assertIncludes } from '../support/checks.js';
import { folderWith, PROJECT, run, runJson } from '../support/disk.js';
import { AWKWARD_NAME, ideToCompileAgainst } from '../support/new-extension.js';
import { askEquinox } from './tools.js';

const ID = 'com.acme.hello';
const CONTROLLER = `${ID}.HelloController`;
const IDE = 'SQL & Développeur';
const JAVA_8 = 52;

/** Prints what Java itself reads: the name in both files, and the answer of `update`. */
const PROBE = `public class Probe {
  public static void main(String[] args) throws Exception {
    var out = new java.io.PrintStream(System.out, true, "UTF-8");
    out.println(java.util.ResourceBundle.getBundle("${ID}.Resources").getString("EXTENSION_NAME"));
    out.println(javax.xml.parsers.DocumentBuilderFactory.newInstance().newDocumentBuilder()
        .parse(System.in).getElementsByTagName("u:name").item(0).getTextContent());
    out.println(new ${CONTROLLER}().update(null, null));
  }
}`;

let repository;
function mavenOptions() {
  if (!repository)
    execFileSync('cp', ['-RL', '/usr/share/maven-repo', (repository = join(folderWith(), 'r'))]);
  return ['--offline', '--batch-mode', `-Dmaven.repo.local=${repository}`, 'package'];
}

const BUILDS = {
  ant: {
    command: 'ant',
    options: () => ['-emacs'],
    output: 'dist',
    sources: 'src',
    versionIn: 'build.properties',
  },
  maven: {
    command: 'mvn',
    options: mavenOptions,
    output: 'target',
    sources: 'src/main/java',
    versionIn: 'pom.xml',
  },
};

const edit = (path, from, to) => writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));

function patternOf(matcher) {
  const { contributes } = JSON.parse(readFileSync(join(PROJECT, 'client/package.json'), 'utf8'));
  return contributes.problemMatchers.find(({ name }) => name === matcher).pattern;
}

for (const [tool, { command, options, output, sources, versionIn }] of Object.entries(BUILDS)) {
  describe(`a new extension for ${tool}`, () => {
    let root, project, core;
    function build(cwd, ...args) {
      const env = { ...process.env, LC_ALL: 'C.UTF-8' };
      const { status, stdout, stderr } = spawnSync(command, [...options(), ...args], {
        cwd,
        env,
        encoding: 'utf8',
      });
      return { status, log: stdout + stderr };
    }
    function assertBuilds(...args) {
      const { status, log } = build(project, ...args);
      assert.equal(status, 0, log);
    }
    const released = () => unzipSync(readFileSync(join(project, output, `${ID}.zip`)));

    before(() => {
      root = folderWith(ideToCompileAgainst(IDE));
      [project, core] = [join(root, 'my project'), join(root, IDE, 'ide/extensions/oracle.ide.jar')];
      run(root, ['new', project, '--id', ID, '--name', AWKWARD_NAME, '--build', tool, '--platform', IDE]);
      edit(join(project, versionIn), '1.0.0', '2.5.1');
      assertBuilds();
    });

    it('has no problem and nothing unchecked, in its source or its zip', () => {
      for (const args of [[], [`${output}/${ID}.zip`]]) {
        const { diagnostics, unchecked, extensions } = runJson(project, ['check', ...args]);
        const own = extensions
          .filter(({ id }) => id === ID)
          .map(({ version, status }) => `${version} ${status}`);
        assert.deepEqual([diagnostics, unchecked, own], [[], [], ['2.5.1 loaded']]);
      }
    });

    it('has a controller for Java 8 that Equinox loads, and its name and version everywhere', () => {
      const { [`${ID}.jar`]: bytes, 'META-INF/bundle.xml': update } = released();
      const cwd = folderWith({ 'built.jar': Buffer.from(bytes), 'Probe.java': PROBE });
      const jars = [core, join(cwd, 'built.jar')];
      assert.deepEqual(askEquinox([{ jars, classes: [CONTROLLER] }]), [
        { state: 'resolved', loadable: [CONTROLLER] },
      ]);

      const entries = unzipSync(bytes);
      assert.equal(entries['com/acme/hello/HelloController.class'][7], JAVA_8);
      assertIncludes(strFromU8(entries['META-INF/MANIFEST.MF']), 'Bundle-Version: 2.5.1');
      assertIncludes(strFromU8(update), '>2.5.1<');
      const printed = execFileSync('java', ['-cp', jars.join(delimiter), 'Probe.java'], {
        cwd,
        input: update,
      });
      assert.equal(String(printed), `${AWKWARD_NAME}\n${AWKWARD_NAME}\ntrue\n`);
    });

    it('compiles with the jars that classpath gives', () => {
      const classPath = run(project, ['classpath']).stdout.trimEnd();
      const source = join(project, sources, 'com/acme/hello/HelloController.java');
      const env = { ...process.env, LC_ALL: 'C.UTF-8' };
      assert.equal(spawnSync('javac', ['-d', folderWith(), '-cp', classPath, source], { env }).status, 0);
    });

    it('says plainly when ide.home is missing or wrong, and takes it from the command line', () => {
      run(root, ['new', 'unset', '--id', ID, '--build', tool]);
      const cwd = join(root, 'unset');
      const [unset, wrong] = [build(cwd, `-Duser.home=${root}`), build(cwd, `-Dide.home=${root}`)];
      assert.deepEqual([unset.status, wrong.status], [1, 1]);
      assert.match(unset.log, /ide\.home is not set.*Give the folder of your SQL Developer/);
      assert.match(wrong.log, /ide\.home.*ide\/extensions\/oracle\.ide\.jar/);
      renameSync(join(root, IDE), join(root, 'sqldeveloper'));
      const { status, log } = build(cwd, `-Dide.home=${root}/sqldeveloper`);
      renameSync(join(root, 'sqldeveloper'), join(root, IDE));
      assert.equal(status, 0, log);
    });

    it("prints the compiler's errors so that its task finds them", () => {
      const source = join(project, sources, 'com/acme/hello/HelloController.java');
      edit(source, 'return true;', 'return maybe;');
      const { log } = build(project);
      edit(source, 'return maybe;', 'return true;');
      const { regexp, file, line } = patternOf(`jsr198-${tool}`);
      const match = new RegExp(regexp, 'm').exec(log);
      assert.deepEqual([match?.[file], match?.[line]], [source, '22'], log);
    });

    it('packs no class whose source is gone', () => {
      const [from, to] = ['Hello', 'Greeting'].map((name) =>
        join(project, sources, `com/acme/hello/${name}Controller.java`),
      );
      renameSync(from, to);
      edit(to, 'HelloController', 'GreetingController');
      assertBuilds();
      const classes = Object.keys(unzipSync(released()[`${ID}.jar`])).filter((name) =>
        name.endsWith('.class'),
      );
      assert.deepEqual(classes, ['com/acme/hello/GreetingController.class']);
    });

    if (tool === 'ant') {
      it('copies its jar to dropins', () => {
        assertBuilds('deploy');
        assert.ok(existsSync(join(root, IDE, 'dropins', `${ID}.jar`)));
      });
    }
  });
}
