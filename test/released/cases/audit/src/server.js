const { DB_PORT, lower, LEVEL = 'info' } = process.env
console.log(DB_PORT, lower, LEVEL, import.meta.env.VITE_CLIENT_SECRET, process.env[`F_${LEVEL}`])
