// The command line of a checkout: `node enrich ARGUMENTS`. Through npm, PowerShell would lose the options.
process.argv.splice(2, 0, 'enrich');
await import('./src-main/launch/checkout.js');
