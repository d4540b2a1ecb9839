# From the project's root: docker build -f deploy/Dockerfile -t attestry .
FROM maven:3.9-eclipse-temurin-17 AS build
COPY . /source
RUN mvn --batch-mode --file /source/pom.xml -DskipTests package

FROM eclipse-temurin:17-jre
# Certificates in scripts other than Latin, Greek and Cyrillic need these fonts.
RUN apt-get update && apt-get install -y --no-install-recommends fontconfig fonts-noto-cjk fonts-noto-core fonts-symbola && rm -rf /var/lib/apt/lists/*
RUN useradd --system attestry && install -d -o attestry -m 700 /data
COPY --from=build /source/war/target/attestry.jar /attestry.jar
COPY config/jvm.options /jvm.options
USER attestry
ENV ATTESTRY_HOST=0.0.0.0 ATTESTRY_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["java", "@/jvm.options", "-jar", "/attestry.jar"]
