using 'main.bicep'

param environmentName = 'prod'
param adminApiKey = readEnvironmentVariable('WIREFIT_ADMIN_KEY')
param maximumInstanceCount = 100
param storageSku = 'Standard_ZRS'

// Alerts show in the portal either way. Add addresses to be told.
param alertEmails = []
