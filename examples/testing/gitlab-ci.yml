# A GitLab job that tests a program against its model. The merge request then shows each transition that failed.
# The project has certomata among its devDependencies.
conformance:
  image: node:26
  script:
    - npm ci
    - >-
      npx certomata test examples/testing/safe.dot --run "node examples/testing/program.js"
      --reset-line reset --extra-states 1 --junit conformance.xml
  artifacts:
    when: always
    reports:
      junit: conformance.xml
