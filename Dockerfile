FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Client --configuration Release --output /app

# The chiselled image has no shell and no package manager, and runs as user 1654.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
COPY --from=build /app /app
USER 1654
EXPOSE 8080 11111 30000
ENTRYPOINT ["/app/ulam"]
CMD ["serve"]
