import { config } from 'zod'

// The content security policy forbids eval, which zod tries as soon as a schema is defined.
config({ jitless: true })
