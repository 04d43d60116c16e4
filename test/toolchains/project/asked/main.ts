import { Tool } from "./tool.js";

void new Tool().feed();
