import { configure } from './files/configure'

configure()
