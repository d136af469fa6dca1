package org.downrange.remote.internal.api;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.downrange.remote.internal.json.Field;
import org.downrange.remote.internal.json.Fields;
import org.downrange.remote.internal.json.Shape;
import org.downrange.station.Launch;

/** Describes the routes in OpenAPI 3.1. */
public final class OpenApi {
  private static final String FRAME =
      """
    {"openapi": "3.1.0",
     "info": {"title": "Downrange station",
       "description": "A viewer may GET. Every other verb needs an operator or the owner."},
     "security": [{"token": []}],
     "paths": {},
     "components": {
       "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
       "responses": {"Refusal": {
         "description": "400 a wrong argument, 401 no good token, 403 not allowed, 404 no such route or file, 405 a wrong verb, 409 a conflict, 411 no body, 413 or 414 too long, 415 a wrapped file, 422 it failed, 503 too many requests, 507 the disk is full.",
         "content": {"application/json": {"schema": {
           "type": "object", "required": ["error"], "properties": {"error": {"type": "string"}}}}}}},
       "schemas": {"TransferEvent": {"type": "object", "properties": {
         "event": {"type": "string"}, "number": {"type": "integer"}, "transaction": {"type": "string"},
         "direction": {"type": "string"}, "peer": {"type": "integer"}, "operation": {"type": "string"},
         "local": {"type": "string"}, "remote": {"type": "string"}, "state": {"type": "string"},
         "size": {"type": "integer"}, "bytes": {"type": "integer"}, "resent": {"type": "integer"},
         "seconds": {"type": "number"}, "priority": {"type": "integer"}, "condition": {"type": "integer"},
         "deadline": {"type": ["string", "null"]}, "fixedOrder": {"type": "boolean"},
         "reason": {"type": "string"}, "kept": {"type": "string"},
         "holes": {"type": "array", "items": {"type": "array", "items": {"type": "integer"}}}}}}}}
    """;
  private static final String OCTETS = "application/octet-stream";
  private static final String JSON = "application/json";

  private final JsonObject document = JsonParser.parseString(FRAME).getAsJsonObject();
  private final JsonObject schemas =
      document.getAsJsonObject("components").getAsJsonObject("schemas");

  private OpenApi() {}

  public static JsonObject describe() {
    OpenApi api = new OpenApi();
    api.document.getAsJsonObject("info").addProperty("version", Launch.VERSION);
    JsonObject paths = api.document.getAsJsonObject("paths");
    for (Route route : Routes.all()) {
      if (!paths.has(route.path())) {
        paths.add(route.path(), new JsonObject());
      }
      paths
          .getAsJsonObject(route.path())
          .add(route.verb().toLowerCase(Locale.ROOT), api.operation(route));
    }
    return api.document;
  }

  /** The status with which a route succeeds. */
  public static int success(Route route) {
    Call call = route.call();
    return call == null ? 200 : call.takesContent() ? 201 : call.givesNothing() ? 204 : 200;
  }

  private JsonObject operation(Route route) {
    JsonObject operation = new JsonObject();
    operation.addProperty("summary", route.summary());
    Call call = route.call();
    Route.Feed feed = route.feed();
    JsonObject success = new JsonObject();
    success.addProperty("description", "Success.");
    if (call != null) {
      addArguments(route, call, operation);
      if (!call.givesNothing()) {
        success.add(
            "content",
            call.givesContent()
                ? with(OCTETS, new JsonObject())
                : json(call.result().schema(schemas)));
      }
    } else if (feed == Route.Feed.TRANSFERS) {
      JsonObject list = Shape.typed("array");
      list.add("items", reference("schemas/TransferEvent"));
      success.add("content", json(list));
    } else if (feed != null) {
      success.add("content", with(feed.mediaType(), new JsonObject()));
    }
    JsonObject responses = with(Integer.toString(success(route)), success);
    responses.add("default", reference("responses/Refusal"));
    operation.add("responses", responses);
    return operation;
  }

  private void addArguments(Route route, Call call, JsonObject operation) {
    JsonArray parameters = new JsonArray();
    List<Field> body = new ArrayList<>();
    for (Field field : call.arguments().all()) {
      if (route.takesJson() && !route.hasInPath(field.name())) {
        body.add(field);
        continue;
      }
      JsonObject parameter = new JsonObject();
      parameter.addProperty("name", field.name());
      parameter.addProperty("in", route.hasInPath(field.name()) ? "path" : "query");
      parameter.addProperty("required", field.isRequired());
      JsonObject schema = field.shape().schema(schemas);
      if (schema.has("$ref") || schema.has("items") || schema.has("additionalProperties")) {
        parameter.add("content", json(schema));
      } else {
        parameter.add("schema", schema);
      }
      parameters.add(parameter);
    }
    operation.add("parameters", parameters);
    if (call.takesContent() || !body.isEmpty()) {
      operation.add(
          "requestBody",
          with(
              "content",
              call.takesContent()
                  ? with(OCTETS, new JsonObject())
                  : json(new Fields(body).schema(schemas))));
    }
  }

  private static JsonObject json(JsonObject schema) {
    return with(JSON, with("schema", schema));
  }

  private static JsonObject reference(String name) {
    return with("$ref", new JsonPrimitive("#/components/" + name));
  }

  private static JsonObject with(String key, JsonElement value) {
    JsonObject object = new JsonObject();
    object.add(key, value);
    return object;
  }
}
