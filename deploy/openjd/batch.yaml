specificationVersion: jobtemplate-2023-09
name: TexCluster batch
description: Makes a texture library in ranges of items, then its contact sheet. Hosts need bash and texcluster.

parameterDefinitions:
  - name: Library
    description: A folder of samples, or a manifest. Every host must see it, and the files that it names.
    type: PATH
    dataFlow: IN
  - name: Output
    description: A folder that all hosts share.
    type: PATH
    objectType: DIRECTORY
    dataFlow: INOUT
  - name: Items
    description: The count that `batch --dry-run --json` prints. The last step makes any items beyond it.
    type: INT
    minValue: 1
  - name: ItemsPerTask
    type: INT
    minValue: 1
    default: 50
  - name: Options
    description: More options for `batch`, split at spaces, such as --size 2048 --seeds 1-3.
    type: STRING
    default: ""

steps:
  - name: Items
    hostRequirements: &hosts
      attributes:
        - {name: attr.worker.os.family, anyOf: [linux, macos]}
    parameterSpace:
      taskParameterDefinitions:
        - {name: First, type: INT, range: "1-{{Param.Items}}:{{Param.ItemsPerTask}}"}
    script:
      actions:
        onRun:
          command: bash
          # Text goes in as arguments, so that no name is ever read as shell code.
          args: ["{{Task.File.Run}}", "{{Param.Library}}", "{{Param.Output}}", "{{Param.Options}}"]
      embeddedFiles:
        - name: Run
          type: TEXT
          data: |
            set -f
            first=$(({{Task.Param.First}} - 1))
            last=$((first + {{Param.ItemsPerTask}} - 1))
            texcluster batch "$1" -o "$2" $3 --items "$first-$last" --progress openjd
            status=$?
            # 3 says that some items failed. The last step must still run, and reports them.
            exit $((status == 3 ? 0 : status))

  - name: Sheet
    dependencies: [{dependsOn: Items}]
    hostRequirements: *hosts
    script:
      actions:
        onRun:
          command: bash
          args: ["{{Task.File.Run}}", "{{Param.Library}}", "{{Param.Output}}", "{{Param.Options}}"]
      embeddedFiles:
        - name: Run
          type: TEXT
          data: |
            set -f
            exec texcluster batch "$1" -o "$2" $3 --progress openjd
