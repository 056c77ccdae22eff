// The parts of build files that tests share.
export const plugin = (artifactId, body) => `<plugin><artifactId>${artifactId}</artifactId>${body}</plugin>`;

export const bundlePlugin = (instructions) =>
  `<plugins>${plugin('maven-bundle-plugin', `<configuration><instructions>${instructions}</instructions></configuration>`)}</plugins>`;

export const FILTERED =
  '<resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources>';

export const pom = (build, rest = '') =>
  `<project><artifactId>app</artifactId>${rest}<build>${build}</build></project>`;

/** Copies `src` to `out`, does `steps`, and packs `out`. */
export const antBuild = (top, { steps = '', jar = '', headers = '' } = {}) =>
  `<project default="jar" xmlns:if="ant:if" xmlns:unless="ant:unless">${top}<target name="jar"><copy todir="out"><fileset dir="src"/></copy>${steps}<jar destfile="app.jar" basedir="out" ${jar}><manifest>${headers}</manifest></jar></target></project>`;
