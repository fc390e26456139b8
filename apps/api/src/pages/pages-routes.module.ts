import { Module, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { builtPages } from './built-pages';

@Module({})
export class PagesRoutesModule implements OnModuleInit {
  constructor(private readonly host: HttpAdapterHost) {}

  // This runs after the API's routes are in place, and before the handler that answers 404.
  onModuleInit(): void {
    this.host.httpAdapter.use(builtPages());
  }
}
