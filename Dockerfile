FROM node:22-bookworm-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
# The .NET build bundles the map page with Node.js.
COPY --from=node /usr/local /usr/local
WORKDIR /source
COPY . .
RUN dotnet publish src/NetworkSpeed.Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# For the health check.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
USER app
WORKDIR /home/app
ENTRYPOINT ["dotnet", "/app/networkspeed.dll"]
CMD ["--help"]
