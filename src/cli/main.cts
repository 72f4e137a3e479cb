#!/usr/bin/env node
// The command. It runs the bundle of start.ts.
import bundles = require("../package/bundles.cjs");

bundles.loadBundle("command");
