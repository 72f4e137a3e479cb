// Refusals that come before GraphQL sees a request. They have the shape of GraphQL errors all the same.
import type { NextFunction, Request, Response } from "express";
import { describeFailure, logFailure, Refusal } from "./errors.js";

const HEADERS_OF_STATUS: Record<number, Record<string, string>> = {
  401: { "www-authenticate": "Bearer" },
  429: { "retry-after": "1" },
  503: { "retry-after": "1", connection: "close" },
};

function refuse(response: Response, status: number, code: string, message: string): void {
  response.status(status).json({ errors: [{ message, extensions: { code } }] });
}

export function refuseUnknownRoute(_: Request, response: Response): void {
  refuse(response, 404, "NOT_FOUND", "there is nothing here: the workbench is at /, and GraphQL at /graphql");
}

export function refuseFailedRequest(error: unknown, _: Request, response: Response, _next: NextFunction): void {
  logFailure(response.locals.log, error);
  if (response.headersSent) response.destroy();
  else if (error instanceof Refusal)
    response
      .status(error.status)
      .set(HEADERS_OF_STATUS[error.status] ?? {})
      .json({ errors: [error] });
  else if (error instanceof URIError) refuse(response, 400, "BAD_REQUEST", "the path is not properly encoded");
  else response.status(500).json({ errors: [describeFailure(error)] });
}
