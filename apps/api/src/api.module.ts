import { Module } from '@nestjs/common';
import { AccessRoutesModule } from './access/access-routes.module';
import { HttpModule } from './http/http.module';
import { OperationsRoutesModule } from './operations/operations-routes.module';

@Module({ imports: [HttpModule, AccessRoutesModule, OperationsRoutesModule] })
export class ApiModule {}
