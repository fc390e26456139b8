import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, getSchemaPath, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { cleanupOpenApiDoc, createZodDto } from 'nestjs-zod';
import { problemView } from './problem.filter';

class Problem extends createZodDto(problemView) {}

export function describeApi(app: INestApplication): OpenAPIObject {
  const head = new DocumentBuilder()
    .setOpenAPIVersion('3.1.0')
    .setTitle('CLER')
    .setDescription(
      'Reconciles FEHB enrollment between payroll offices and carriers. `x-roles` says who may call each route.',
    )
    .setVersion('1')
    .addBearerAuth({ type: 'http', scheme: 'bearer', bearerFormat: 'token' })
    .build();
  const document = cleanupOpenApiDoc(
    withNullables(SwaggerModule.createDocument(app, head, { extraModels: [Problem] })),
  );
  const content = { 'application/problem+json': { schema: { $ref: getSchemaPath(Problem) } } };
  for (const { get, post, put, patch, delete: remove } of Object.values(document.paths)) {
    for (const operation of [get, post, put, patch, remove]) {
      if (operation) operation.responses.default = { description: 'A refusal or a fault.', content };
    }
  }
  return document;
}

/** Nest takes a property whose type is a list, such as ["string", "null"], for an array of the first. */
function withNullables(document: OpenAPIObject): OpenAPIObject {
  type Property = { type?: unknown; items?: { type: string }; 'x-nestjs_zod-empty-type'?: boolean };
  for (const { properties = {} } of Object.values(document.components?.schemas ?? {}) as {
    properties?: Record<string, Property>;
  }[]) {
    for (const property of Object.values(properties)) {
      if (!property['x-nestjs_zod-empty-type'] || property.type !== 'array') continue;
      property.type = [property.items?.type, 'null'];
      delete property.items;
      delete property['x-nestjs_zod-empty-type'];
    }
  }
  return document;
}
