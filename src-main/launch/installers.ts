/** A Debian package must name a home page, and the product has only its own manual. */
const DEBIAN_HOME_PAGE = 'file:///opt/Enrichment%20Workbench/resources/app/README.md';

const FOR_WINDOWS = /^(--win(dows)?|-[lmo]*w[lmo]*)(=|$)/;

/** What electron-builder is told. Windows gets no home page, which would become the links of its uninstall entry. */
export function builderParameters(parameters: string[], platform = process.platform): string[] {
  const forWindows = platform === 'win32' || parameters.some((parameter) => FOR_WINDOWS.test(parameter));
  const homePage = forWindows ? [] : [`--config.extraMetadata.homepage=${DEBIAN_HOME_PAGE}`];
  return ['--config', '.config/electron-builder.json', ...homePage, '--publish', 'never', ...parameters];
}
