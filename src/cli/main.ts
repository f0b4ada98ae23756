#!/usr/bin/env node
import { tryPlainLookup } from "./plain-lookup";

// The compilers and the option parser take longer to load than a lookup takes, so they wait until they are needed.
if (!tryPlainLookup(process.argv.slice(2))) require("#program");
