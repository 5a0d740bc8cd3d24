# From the checkout's root: docker build -f deploy/Dockerfile -t texcluster:0.2.0 .
ARG SDK_IMAGE=mcr.microsoft.com/dotnet/sdk:10.0
ARG RUNTIME_IMAGE=mcr.microsoft.com/dotnet/aspnet:10.0

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props LICENSE THIRD-PARTY-NOTICES.md ./
COPY docs/commands.md docs/
COPY src src/
RUN dotnet publish src/Client -c Release -o out

FROM ${RUNTIME_IMAGE}
COPY --from=build /source/out /opt/texcluster
# A new Docker volume takes its owner from the folder that it covers.
RUN install -d -o 1654 -g 1654 /var/lib/texcluster
ENV PATH=/opt/texcluster:/usr/local/bin:/usr/bin:/bin
# .NET checks no certificate without a home, and a platform may choose a user who has none.
ENV HOME=/tmp
# The base image's user "app", by number, so that Kubernetes can tell that it is not root.
USER 1654:1654
EXPOSE 7070 7071
ENTRYPOINT ["texcluster"]
CMD ["--help"]
