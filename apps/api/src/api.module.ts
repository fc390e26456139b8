import { Module } from '@nestjs/common';
import { AccessRoutesModule } from './access/access-routes.module';
import { DirectoryRoutesModule } from './directory/directory-routes.module';
import { HttpModule } from './http/http.module';
import { OperationsRoutesModule } from './operations/operations-routes.module';

@Module({ imports: [HttpModule, AccessRoutesModule, DirectoryRoutesModule, OperationsRoutesModule] })
export class ApiModule {}
