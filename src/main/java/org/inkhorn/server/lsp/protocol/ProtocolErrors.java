package org.inkhorn.server.lsp.protocol;

import java.util.concurrent.CompletionException;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.inkhorn.render.text.Failures;
import org.inkhorn.runtime.Stopped;
import org.inkhorn.source.InputError;
import org.jspecify.annotations.Nullable;

/** The errors that a request may be answered with. None carries a stack trace. */
public final class ProtocolErrors {
  private ProtocolErrors() {}

  public static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  public static ResponseErrorException invalid(String message) {
    return error(ResponseErrorCode.InvalidParams, message);
  }

  /** The request is well formed, and the message tells the user why it cannot be met. */
  public static ResponseErrorException refused(@Nullable String message) {
    return error(ResponseErrorCode.RequestFailed, String.valueOf(message));
  }

  public static ResponseErrorException outdated() {
    return error(ResponseErrorCode.ContentModified, "the text has changed since");
  }

  /** Gson leaves a missing field null, whatever its type says. */
  public static <T> T required(@Nullable T value, String field) {
    if (value == null) {
      throw invalid("`" + field + "` is missing");
    }
    return value;
  }

  public static ResponseError describe(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    if (failure instanceof ResponseErrorException known) {
      return known.getResponseError();
    }
    return new ResponseError(
        failure instanceof InputError || failure instanceof Stopped
            ? ResponseErrorCode.RequestFailed
            : ResponseErrorCode.InternalError,
        Failures.located(failure),
        null);
  }
}
