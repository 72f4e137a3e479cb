// The workbench and GraphiQL. They are static and hold no data, so they need no token.
import express, { type RequestHandler } from "express";
import { packageFile } from "../package/files.cjs";

const FOLDER = packageFile("dist/workbench");
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' data:",
  "font-src data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export function pages(): RequestHandler {
  return express.static(FOLDER, {
    extensions: ["html"],
    redirect: false,
    setHeaders: (response) => response.setHeader("content-security-policy", POLICY),
  });
}
