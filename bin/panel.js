#!/usr/bin/env node
// This folder is CommonJS, because starting Node's ES module loader would delay the first frame.
require('../dist/launcher.cjs');
