# Generated from functions/api by `npm run openapi`.
openapi: 3.1.0
info:
  title: holofocus
  version: 0.3.0
  description: Turns radio-antenna holography scans into surface maps and secondary-mirror focus corrections.
  license:
    name: MIT
    url: https://opensource.org/license/mit
servers:
  - url: /
    description: Wherever the service runs
security:
  - key: []
tags:
  - name: Uploading
    description: The ways to start a run.
  - name: Runs
    description: Progress, the table of antennas, and deleting.
  - name: Results
    description: One antenna's numbers.
  - name: Maps
    description: Pictures, and the values behind them.
  - name: Panels
    description: Screw moves for dishes whose panels are described.
  - name: Reducing again
    description: New results from the files already uploaded.
  - name: Comparing and tracking
    description: "An antenna across runs: what changed, the moves made, and focus against elevation."
  - name: Campaign
    description: Planning a scan, an antenna's surface from several maps, and panel work.
  - name: Dishes
    description: The built-in descriptions.
  - name: Service
    description: Routes that need no key.
components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      description: The full key, or for GET the read-only key. A service on loopback may have none.
  schemas:
    Xyz:
      type: object
      properties:
        x:
          type: number
        y:
          type: number
        z:
          type: number
      required:
        - x
        - y
        - z
    Problem:
      type: object
      properties:
        type:
          type: string
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: What went wrong, and what to do
        question:
          type: string
          enum:
            - duplicate
            - size
            - future
          description: Set where the request only looks wrong. If it is right, send it again with `confirm=true`.
        errors:
          type: array
          items:
            type: object
            properties:
              key:
                type: string
                description: With dots between the levels
              message:
                type: string
            required:
              - key
              - message
          description: The values at fault, each with words that can stand beside its field
      required:
        - type
        - title
        - status
        - detail
      description: An error, as RFC 9457 defines it.
    Run:
      type: object
      properties:
        id:
          type: string
        status:
          type: string
          enum:
            - processing
            - done
            - failed
          description: "`done` when nothing is left to do and at least one antenna has a result"
        error:
          type:
            - string
            - "null"
          description: Why the run failed
        label:
          type:
            - string
            - "null"
        notes:
          type:
            - string
            - "null"
        observedAt:
          type:
            - string
            - "null"
          format: date
        observedTime:
          type:
            - string
            - "null"
          format: date-time
          description: Null unless the time of day is known
        fileName:
          type:
            - string
            - "null"
          description: The upload's name, where it has one
        copyOf:
          type:
            - string
            - "null"
          description: The earlier run of the same files, which counts in this one's place
        createdAt:
          type: string
          format: date-time
        copiedTo:
          type:
            - string
            - "null"
          description: The folder or archive in the store, for a run that was copied there
        waiting:
          type:
            - object
            - "null"
          properties:
            for:
              type: array
              items:
                type: string
            until:
              type: string
              format: date-time
          required:
            - for
            - until
          description: What has not arrived yet, and when the run goes on without it
        retryable:
          type: boolean
          description: Whether something crashed, so that a retry may help
        revision:
          type:
            - integer
            - "null"
          description: The one shown; null until the upload has been read
        revisions:
          type: array
          items:
            $ref: "#/components/schemas/Revision"
          description: Oldest first
        settings:
          type: object
          properties:
            dish:
              anyOf:
                - type: string
                - $ref: "#/components/schemas/Dish"
              description: Without it, the CARMA antenna number decides
            transmitter:
              type: object
              properties:
                rangeM:
                  type: number
                  minimum: 1
                rangeUncertaintyM:
                  type: number
                  minimum: 0
                  description: One standard deviation; by default 0.1 % of the range
                refocusMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: How far the secondary was moved out for it
                refocusYMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: And along +y, as an offset dish needs
              required:
                - rangeM
              additionalProperties: false
            fitRegion:
              $ref: "#/components/schemas/FitRegion"
            actuators:
              type: object
              properties:
                turnDeg:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -180
                      maximum: 180
                    y:
                      type: number
                      minimum: -180
                      maximum: 180
                    z:
                      type: number
                      minimum: -180
                      maximum: 180
                  additionalProperties: false
                  description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
                pivotM:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    y:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    z:
                      type: number
                      minimum: -1000
                      maximum: 1000
                  required:
                    - z
                  additionalProperties: false
                  description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
              additionalProperties: false
              description: In place of the dish's own
            removeDiffraction:
              type: boolean
              description: By default the secondary's ripple is removed below 50 GHz
            selfCalibrate:
              type: boolean
              description: By default the atmosphere is solved for where that helps
            secondaryPositionMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              additionalProperties: false
              description: Where the control system had the mirror during the scan, along its `actuators` if it has them
            scienceFrequencyGHz:
              type: number
              minimum: 0.1
              maximum: 10000
              description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
            excludeReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
            keepReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
              description: References to use even if they look like outliers
            excludeWindows:
              type: array
              items:
                type: integer
                minimum: 0
                maximum: 65535
              maxItems: 256
            flags:
              type: array
              items:
                type: object
                properties:
                  windows:
                    type: array
                    items:
                      type: integer
                      minimum: 0
                      maximum: 65535
                    maxItems: 256
                  references:
                    type: array
                    items:
                      $ref: "#/components/schemas/AntennaId"
                    maxItems: 256
                  lines:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: The first and last line of the window's file
                  timeS:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: From and to, in seconds since the scan's first sample
                additionalProperties: false
              maxItems: 1000
              description: Samples to leave out. Each entry names those that match all its keys.
            frequencyGHz:
              type: number
              minimum: 0.1
              maximum: 2000
              description: The observing frequency, for files that do not say
            stepArcmin:
              type: number
              exclusiveMinimum: 0
              maximum: 600
              description: The grid's step, for files that do not say
            columns:
              type: array
              items:
                type: string
                maxLength: 100
              minItems: 4
              maxItems: 256
              description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
            offsets:
              type: string
              enum:
                - sky
                - azel
                - mount
              description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
              description: The source's mean elevation
            source:
              type: object
              properties:
                azimuthDeg:
                  type: number
                  minimum: -720
                  maximum: 720
                elevationDeg:
                  type: number
                  minimum: -10
                  maximum: 90
              required:
                - azimuthDeg
                - elevationDeg
              additionalProperties: false
              description: Where a fixed source is, for a table of absolute angles
            conjugate:
              type: boolean
              description: The files have the other sign of phase
            flipAzimuth:
              type: boolean
              description: The files have the other sign of azimuth offset
            flipElevation:
              type: boolean
              description: The files have the other sign of elevation offset
            label:
              type: string
              maxLength: 200
            observedAt:
              anyOf:
                - type: string
                  format: date
                - type: string
                  format: date-time
              description: The date, with the time of day in UTC if it is known
            notes:
              type: string
              maxLength: 2000
            telescope:
              type: string
              minLength: 1
              maxLength: 100
              description: By default CARMA, or the name of another dish
            antenna:
              anyOf:
                - type: integer
                  minimum: 0
                  maximum: 99999
                - type: string
                  pattern: ^(?!\d+$)[A-Za-z0-9][\w-]{0,31}$
              description: The antenna under test, for files that do not say
            antennas:
              type: object
              additionalProperties:
                $ref: "#/components/schemas/ReductionOptions"
              description: Options for single antennas, by number or name. They win over the same keys for all.
            excludeAntennas:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
              description: Antennas under test to leave out
            onlyAntennas:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              minItems: 1
              maxItems: 256
              description: The antennas under test to reduce; by default all
            onlyReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              minItems: 1
              maxItems: 256
              description: "Of a data set: the reference antennas to read"
            spectralWindows:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: those to read, from 0 in a MeasurementSet and 1 in Miriad"
            channels:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: the first and last to read in each spectral window, counted as those are"
            scans:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: the numbers of the scans to read"
            dataColumn:
              type: string
              minLength: 1
              maxLength: 100
              description: "Of a MeasurementSet: by default CORRECTED_DATA if it is there, else DATA"
            map:
              type: integer
              minimum: 1
              description: "Of a data set that maps an antenna several times: only this map, from 1"
          additionalProperties: false
          description: "Those in force: the telescope's, run.json's, and any that replace them"
        standing:
          type:
            - object
            - "null"
          properties:
            dish:
              anyOf:
                - type: string
                - $ref: "#/components/schemas/Dish"
              description: Without it, the CARMA antenna number decides
            transmitter:
              type: object
              properties:
                rangeM:
                  type: number
                  minimum: 1
                rangeUncertaintyM:
                  type: number
                  minimum: 0
                  description: One standard deviation; by default 0.1 % of the range
                refocusMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: How far the secondary was moved out for it
                refocusYMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: And along +y, as an offset dish needs
              required:
                - rangeM
              additionalProperties: false
            fitRegion:
              $ref: "#/components/schemas/FitRegion"
            actuators:
              type: object
              properties:
                turnDeg:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -180
                      maximum: 180
                    y:
                      type: number
                      minimum: -180
                      maximum: 180
                    z:
                      type: number
                      minimum: -180
                      maximum: 180
                  additionalProperties: false
                  description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
                pivotM:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    y:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    z:
                      type: number
                      minimum: -1000
                      maximum: 1000
                  required:
                    - z
                  additionalProperties: false
                  description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
              additionalProperties: false
              description: In place of the dish's own
            removeDiffraction:
              type: boolean
              description: By default the secondary's ripple is removed below 50 GHz
            selfCalibrate:
              type: boolean
              description: By default the atmosphere is solved for where that helps
            secondaryPositionMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              additionalProperties: false
              description: Where the control system had the mirror during the scan, along its `actuators` if it has them
            scienceFrequencyGHz:
              type: number
              minimum: 0.1
              maximum: 10000
              description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
            excludeReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
            keepReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
              description: References to use even if they look like outliers
            excludeWindows:
              type: array
              items:
                type: integer
                minimum: 0
                maximum: 65535
              maxItems: 256
            flags:
              type: array
              items:
                type: object
                properties:
                  windows:
                    type: array
                    items:
                      type: integer
                      minimum: 0
                      maximum: 65535
                    maxItems: 256
                  references:
                    type: array
                    items:
                      $ref: "#/components/schemas/AntennaId"
                    maxItems: 256
                  lines:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: The first and last line of the window's file
                  timeS:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: From and to, in seconds since the scan's first sample
                additionalProperties: false
              maxItems: 1000
              description: Samples to leave out. Each entry names those that match all its keys.
            frequencyGHz:
              type: number
              minimum: 0.1
              maximum: 2000
              description: The observing frequency, for files that do not say
            stepArcmin:
              type: number
              exclusiveMinimum: 0
              maximum: 600
              description: The grid's step, for files that do not say
            columns:
              type: array
              items:
                type: string
                maxLength: 100
              minItems: 4
              maxItems: 256
              description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
            offsets:
              type: string
              enum:
                - sky
                - azel
                - mount
              description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
              description: The source's mean elevation
            source:
              type: object
              properties:
                azimuthDeg:
                  type: number
                  minimum: -720
                  maximum: 720
                elevationDeg:
                  type: number
                  minimum: -10
                  maximum: 90
              required:
                - azimuthDeg
                - elevationDeg
              additionalProperties: false
              description: Where a fixed source is, for a table of absolute angles
            conjugate:
              type: boolean
              description: The files have the other sign of phase
            flipAzimuth:
              type: boolean
              description: The files have the other sign of azimuth offset
            flipElevation:
              type: boolean
              description: The files have the other sign of elevation offset
            label:
              type: string
              maxLength: 200
            notes:
              type: string
              maxLength: 2000
            telescope:
              type: string
              minLength: 1
              maxLength: 100
              description: By default CARMA, or the name of another dish
            antenna:
              anyOf:
                - type: integer
                  minimum: 0
                  maximum: 99999
                - type: string
                  pattern: ^(?!\d+$)[A-Za-z0-9][\w-]{0,31}$
              description: The antenna under test, for files that do not say
            antennas:
              type: object
              additionalProperties:
                $ref: "#/components/schemas/ReductionOptions"
              description: Options for single antennas, by number or name. They win over the same keys for all.
            excludeAntennas:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
              description: Antennas under test to leave out
            onlyAntennas:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              minItems: 1
              maxItems: 256
              description: The antennas under test to reduce; by default all
            onlyReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              minItems: 1
              maxItems: 256
              description: "Of a data set: the reference antennas to read"
            spectralWindows:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: those to read, from 0 in a MeasurementSet and 1 in Miriad"
            channels:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: the first and last to read in each spectral window, counted as those are"
            scans:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: the numbers of the scans to read"
            dataColumn:
              type: string
              minLength: 1
              maxLength: 100
              description: "Of a MeasurementSet: by default CORRECTED_DATA if it is there, else DATA"
            map:
              type: integer
              minimum: 1
              description: "Of a data set that maps an antenna several times: only this map, from 1"
          additionalProperties: false
          description: The stored telescope's, as this revision took them
        missingSettings:
          type: array
          items:
            type: string
          description: Keys of run.json for want of which it failed; a run's include its antennas'
        needs:
          type:
            - object
            - "null"
          properties:
            missing:
              type: array
              items:
                type: object
                properties:
                  key:
                    type: string
                    enum:
                      - antenna
                      - frequencyGHz
                      - stepArcmin
                      - columns
                      - source
                      - elevationDeg
                      - dish
                  description:
                    type: string
                required:
                  - key
                  - description
              description: Keys of run.json. Empty if no setting would help.
            passedOver:
              type: array
              items:
                type: object
                properties:
                  file:
                    type: string
                  reason:
                    type: string
                required:
                  - file
                  - reason
            runJson:
              type: object
              additionalProperties: {}
              description: The settings so far, with null for each missing key
          required:
            - missing
            - passedOver
            - runJson
          description: Where files were refused, what would make them usable
        antennas:
          type: array
          items:
            $ref: "#/components/schemas/RunAntenna"
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
          description: Those of scope `antenna` or `window` name it in `numbers.antenna`
      required:
        - id
        - status
        - error
        - label
        - notes
        - observedAt
        - observedTime
        - fileName
        - copyOf
        - createdAt
        - copiedTo
        - waiting
        - retryable
        - revision
        - revisions
        - settings
        - standing
        - missingSettings
        - needs
        - antennas
        - warnings
        - findings
    Revision:
      type: object
      properties:
        revision:
          type: integer
        createdAt:
          type: string
          format: date-time
        cause:
          type: string
          enum:
            - upload
            - options
            - retry
        status:
          type: string
          enum:
            - processing
            - done
            - failed
        options:
          $ref: "#/components/schemas/SettingsOverrides"
        antennaOptions:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/OptionOverrides"
          description: By antenna, those used in their place
      required:
        - revision
        - createdAt
        - cause
        - status
        - options
        - antennaOptions
    SettingsOverrides:
      type: object
      properties:
        dish:
          anyOf:
            - type: string
            - $ref: "#/components/schemas/Dish"
            - type: "null"
          description: Without it, the CARMA antenna number decides
        transmitter:
          type:
            - object
            - "null"
          properties:
            rangeM:
              type: number
              minimum: 1
            rangeUncertaintyM:
              type: number
              minimum: 0
              description: One standard deviation; by default 0.1 % of the range
            refocusMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: How far the secondary was moved out for it
            refocusYMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: And along +y, as an offset dish needs
          required:
            - rangeM
          additionalProperties: false
        fitRegion:
          anyOf:
            - $ref: "#/components/schemas/FitRegion"
            - type: "null"
        actuators:
          type:
            - object
            - "null"
          properties:
            turnDeg:
              type: object
              properties:
                x:
                  type: number
                  minimum: -180
                  maximum: 180
                y:
                  type: number
                  minimum: -180
                  maximum: 180
                z:
                  type: number
                  minimum: -180
                  maximum: 180
              additionalProperties: false
              description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
            pivotM:
              type: object
              properties:
                x:
                  type: number
                  minimum: -1000
                  maximum: 1000
                y:
                  type: number
                  minimum: -1000
                  maximum: 1000
                z:
                  type: number
                  minimum: -1000
                  maximum: 1000
              required:
                - z
              additionalProperties: false
              description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
          additionalProperties: false
          description: In place of the dish's own
        removeDiffraction:
          type:
            - boolean
            - "null"
          description: By default the secondary's ripple is removed below 50 GHz
        selfCalibrate:
          type:
            - boolean
            - "null"
          description: By default the atmosphere is solved for where that helps
        secondaryPositionMm:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          additionalProperties: false
          description: Where the control system had the mirror during the scan, along its `actuators` if it has them
        scienceFrequencyGHz:
          type:
            - number
            - "null"
          minimum: 0.1
          maximum: 10000
          description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
        excludeReferences:
          type:
            - array
            - "null"
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
        keepReferences:
          type:
            - array
            - "null"
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
          description: References to use even if they look like outliers
        excludeWindows:
          type:
            - array
            - "null"
          items:
            type: integer
            minimum: 0
            maximum: 65535
          maxItems: 256
        flags:
          type:
            - array
            - "null"
          items:
            type: object
            properties:
              windows:
                type: array
                items:
                  type: integer
                  minimum: 0
                  maximum: 65535
                maxItems: 256
              references:
                type: array
                items:
                  $ref: "#/components/schemas/AntennaId"
                maxItems: 256
              lines:
                type: array
                items:
                  type: number
                  minimum: 0
                description: The first and last line of the window's file
              timeS:
                type: array
                items:
                  type: number
                  minimum: 0
                description: From and to, in seconds since the scan's first sample
            additionalProperties: false
          maxItems: 1000
          description: Samples to leave out. Each entry names those that match all its keys.
        frequencyGHz:
          type:
            - number
            - "null"
          minimum: 0.1
          maximum: 2000
          description: The observing frequency, for files that do not say
        stepArcmin:
          type:
            - number
            - "null"
          exclusiveMinimum: 0
          maximum: 600
          description: The grid's step, for files that do not say
        columns:
          type:
            - array
            - "null"
          items:
            type: string
            maxLength: 100
          minItems: 4
          maxItems: 256
          description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
        offsets:
          type:
            - string
            - "null"
          enum:
            - sky
            - azel
            - mount
            - null
          description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
        elevationDeg:
          type:
            - number
            - "null"
          minimum: -10
          maximum: 90
          description: The source's mean elevation
        source:
          type:
            - object
            - "null"
          properties:
            azimuthDeg:
              type: number
              minimum: -720
              maximum: 720
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
          required:
            - azimuthDeg
            - elevationDeg
          additionalProperties: false
          description: Where a fixed source is, for a table of absolute angles
        conjugate:
          type:
            - boolean
            - "null"
          description: The files have the other sign of phase
        flipAzimuth:
          type:
            - boolean
            - "null"
          description: The files have the other sign of azimuth offset
        flipElevation:
          type:
            - boolean
            - "null"
          description: The files have the other sign of elevation offset
        label:
          type:
            - string
            - "null"
          maxLength: 200
        observedAt:
          anyOf:
            - type: string
              format: date
            - type: string
              format: date-time
            - type: "null"
          description: The date, with the time of day in UTC if it is known
        notes:
          type:
            - string
            - "null"
          maxLength: 2000
        telescope:
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 100
          description: By default CARMA, or the name of another dish
        antenna:
          anyOf:
            - type: integer
              minimum: 0
              maximum: 99999
            - type: string
              pattern: ^(?!\d+$)[A-Za-z0-9][\w-]{0,31}$
            - type: "null"
          description: The antenna under test, for files that do not say
        antennas:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/OptionOverrides"
          description: By number or name
        excludeAntennas:
          type:
            - array
            - "null"
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
          description: Antennas under test to leave out
        onlyAntennas:
          type:
            - array
            - "null"
          items:
            $ref: "#/components/schemas/AntennaId"
          minItems: 1
          maxItems: 256
          description: The antennas under test to reduce; by default all
        onlyReferences:
          type:
            - array
            - "null"
          items:
            $ref: "#/components/schemas/AntennaId"
          minItems: 1
          maxItems: 256
          description: "Of a data set: the reference antennas to read"
        spectralWindows:
          type:
            - array
            - "null"
          items:
            type: integer
            minimum: 0
          minItems: 1
          maxItems: 4096
          description: "Of a data set: those to read, from 0 in a MeasurementSet and 1 in Miriad"
        channels:
          type:
            - array
            - "null"
          items:
            type: integer
            minimum: 0
          minItems: 1
          maxItems: 4096
          description: "Of a data set: the first and last to read in each spectral window, counted as those are"
        scans:
          type:
            - array
            - "null"
          items:
            type: integer
            minimum: 0
          minItems: 1
          maxItems: 4096
          description: "Of a data set: the numbers of the scans to read"
        dataColumn:
          type:
            - string
            - "null"
          minLength: 1
          maxLength: 100
          description: "Of a MeasurementSet: by default CORRECTED_DATA if it is there, else DATA"
        map:
          type:
            - integer
            - "null"
          minimum: 1
          description: "Of a data set that maps an antenna several times: only this map, from 1"
        merge:
          type: object
          properties:
            dish:
              type: object
              additionalProperties: {}
            transmitter:
              type: object
              additionalProperties: {}
            fitRegion:
              type: object
              additionalProperties: {}
            actuators:
              type: object
              additionalProperties: {}
            secondaryPositionMm:
              type: object
              additionalProperties: {}
            source:
              type: object
              additionalProperties: {}
          description: Parts of objects, which change those in force and keep their other keys, as `transmitter.rangeM=202` does
        standing:
          type: object
          properties:
            dish:
              anyOf:
                - type: string
                - $ref: "#/components/schemas/Dish"
              description: Without it, the CARMA antenna number decides
            transmitter:
              type: object
              properties:
                rangeM:
                  type: number
                  minimum: 1
                rangeUncertaintyM:
                  type: number
                  minimum: 0
                  description: One standard deviation; by default 0.1 % of the range
                refocusMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: How far the secondary was moved out for it
                refocusYMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: And along +y, as an offset dish needs
              required:
                - rangeM
              additionalProperties: false
            fitRegion:
              $ref: "#/components/schemas/FitRegion"
            actuators:
              type: object
              properties:
                turnDeg:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -180
                      maximum: 180
                    y:
                      type: number
                      minimum: -180
                      maximum: 180
                    z:
                      type: number
                      minimum: -180
                      maximum: 180
                  additionalProperties: false
                  description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
                pivotM:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    y:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    z:
                      type: number
                      minimum: -1000
                      maximum: 1000
                  required:
                    - z
                  additionalProperties: false
                  description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
              additionalProperties: false
              description: In place of the dish's own
            removeDiffraction:
              type: boolean
              description: By default the secondary's ripple is removed below 50 GHz
            selfCalibrate:
              type: boolean
              description: By default the atmosphere is solved for where that helps
            secondaryPositionMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              additionalProperties: false
              description: Where the control system had the mirror during the scan, along its `actuators` if it has them
            scienceFrequencyGHz:
              type: number
              minimum: 0.1
              maximum: 10000
              description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
            excludeReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
            keepReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
              description: References to use even if they look like outliers
            excludeWindows:
              type: array
              items:
                type: integer
                minimum: 0
                maximum: 65535
              maxItems: 256
            flags:
              type: array
              items:
                type: object
                properties:
                  windows:
                    type: array
                    items:
                      type: integer
                      minimum: 0
                      maximum: 65535
                    maxItems: 256
                  references:
                    type: array
                    items:
                      $ref: "#/components/schemas/AntennaId"
                    maxItems: 256
                  lines:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: The first and last line of the window's file
                  timeS:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: From and to, in seconds since the scan's first sample
                additionalProperties: false
              maxItems: 1000
              description: Samples to leave out. Each entry names those that match all its keys.
            frequencyGHz:
              type: number
              minimum: 0.1
              maximum: 2000
              description: The observing frequency, for files that do not say
            stepArcmin:
              type: number
              exclusiveMinimum: 0
              maximum: 600
              description: The grid's step, for files that do not say
            columns:
              type: array
              items:
                type: string
                maxLength: 100
              minItems: 4
              maxItems: 256
              description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
            offsets:
              type: string
              enum:
                - sky
                - azel
                - mount
              description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
              description: The source's mean elevation
            source:
              type: object
              properties:
                azimuthDeg:
                  type: number
                  minimum: -720
                  maximum: 720
                elevationDeg:
                  type: number
                  minimum: -10
                  maximum: 90
              required:
                - azimuthDeg
                - elevationDeg
              additionalProperties: false
              description: Where a fixed source is, for a table of absolute angles
            conjugate:
              type: boolean
              description: The files have the other sign of phase
            flipAzimuth:
              type: boolean
              description: The files have the other sign of azimuth offset
            flipElevation:
              type: boolean
              description: The files have the other sign of elevation offset
            label:
              type: string
              maxLength: 200
            notes:
              type: string
              maxLength: 2000
            telescope:
              type: string
              minLength: 1
              maxLength: 100
              description: By default CARMA, or the name of another dish
            antenna:
              anyOf:
                - type: integer
                  minimum: 0
                  maximum: 99999
                - type: string
                  pattern: ^(?!\d+$)[A-Za-z0-9][\w-]{0,31}$
              description: The antenna under test, for files that do not say
            antennas:
              type: object
              additionalProperties:
                $ref: "#/components/schemas/ReductionOptions"
              description: Options for single antennas, by number or name. They win over the same keys for all.
            excludeAntennas:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
              description: Antennas under test to leave out
            onlyAntennas:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              minItems: 1
              maxItems: 256
              description: The antennas under test to reduce; by default all
            onlyReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              minItems: 1
              maxItems: 256
              description: "Of a data set: the reference antennas to read"
            spectralWindows:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: those to read, from 0 in a MeasurementSet and 1 in Miriad"
            channels:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: the first and last to read in each spectral window, counted as those are"
            scans:
              type: array
              items:
                type: integer
                minimum: 0
              minItems: 1
              maxItems: 4096
              description: "Of a data set: the numbers of the scans to read"
            dataColumn:
              type: string
              minLength: 1
              maxLength: 100
              description: "Of a MeasurementSet: by default CORRECTED_DATA if it is there, else DATA"
            map:
              type: integer
              minimum: 1
              description: "Of a data set that maps an antenna several times: only this map, from 1"
          additionalProperties: false
          description: Settings to start from, in place of a stored telescope's
      additionalProperties: false
      description: Each key replaces the same key of run.json, and null removes it
    Dish:
      type: object
      properties:
        name:
          type: string
          minLength: 1
          maxLength: 100
        diameterM:
          type: number
          exclusiveMinimum: 0
          maximum: 1000
        optics:
          type: string
          enum:
            - cassegrain
            - gregorian
            - prime-focus
          description: By default cassegrain
        shaped:
          type: boolean
          description: Whether the mirrors depart from conic sections
        secondaryDiameterM:
          type: number
          minimum: 0
          maximum: 1000
          description: The central blockage. It may be 0 at a prime focus, and on an offset dish.
        focalLengthM:
          type: number
          exclusiveMinimum: 0
          maximum: 1000
          description: The primary's, or its parent paraboloid's
        axisToApertureM:
          type: number
          minimum: -100
          maximum: 100
          description: From the elevation axis to the surface's mean height
        magnification:
          type: number
          exclusiveMinimum: 1
          maximum: 1000
        apertureOffsetM:
          type: number
          minimum: -1000
          maximum: 1000
          description: "The y of the aperture's centre from the parent's axis: positive where the feed arm is below the dish"
        secondary:
          type: object
          properties:
            eccentricity:
              type: number
              exclusiveMinimum: 0
              maximum: 100
            interfocalDistanceM:
              type: number
              exclusiveMinimum: 0
              maximum: 1000
              description: 2c, from the feed to the prime focus
            axisTiltDeg:
              type: number
              minimum: -180
              maximum: 180
              description: β. The feed lies at -2c (0, s sin β, cos β), where s is the offset's sign.
          required:
            - eccentricity
            - interfocalDistanceM
            - axisTiltDeg
          additionalProperties: false
          description: Its conic section, in place of the magnification. An offset dish with a secondary needs it.
        rimM:
          type: array
          items:
            type: array
            prefixItems:
              - type: number
                minimum: -1000
                maximum: 1000
              - type: number
                minimum: -1000
                maximum: 1000
          minItems: 3
          maxItems: 1000
          description: "[x, y] points from the aperture's centre. By default the listed panels' outline, or else the circle."
        actuators:
          $ref: "#/components/schemas/Actuators"
        struts:
          type: object
          properties:
            anglesDeg:
              type: array
              items:
                type: number
                minimum: -360
                maximum: 360
              maxItems: 12
              description: From +x toward +y
            widthM:
              type: number
              minimum: 0
              maximum: 100
              description: Of a shadow; 0 if it is thin, or not known
            widening:
              type: array
              items:
                type: object
                properties:
                  fromRadiusM:
                    type: number
                    exclusiveMinimum: 0
                    maximum: 1000
                  widthM:
                    type: number
                    minimum: 0
                    maximum: 100
                required:
                  - fromRadiusM
                  - widthM
                additionalProperties: false
              maxItems: 12
              description: The shadows' width from each of these radii outward
          required:
            - anglesDeg
            - widthM
          additionalProperties: false
        fitRegion:
          $ref: "#/components/schemas/FitRegion"
        panels:
          $ref: "#/components/schemas/PanelLayout"
      required:
        - name
        - diameterM
        - secondaryDiameterM
        - focalLengthM
        - axisToApertureM
      additionalProperties: false
    Actuators:
      type: object
      properties:
        turnDeg:
          type: object
          properties:
            x:
              type: number
              minimum: -180
              maximum: 180
            y:
              type: number
              minimum: -180
              maximum: 180
            z:
              type: number
              minimum: -180
              maximum: 180
          additionalProperties: false
          description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
        pivotM:
          type: object
          properties:
            x:
              type: number
              minimum: -1000
              maximum: 1000
            y:
              type: number
              minimum: -1000
              maximum: 1000
            z:
              type: number
              minimum: -1000
              maximum: 1000
          required:
            - z
          additionalProperties: false
          description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
      additionalProperties: false
      description: How the secondary, or a prime-focus feed, is moved.
    FitRegion:
      type: object
      properties:
        innerRadiusM:
          type: number
          minimum: 0
          maximum: 1000
        outerRadiusM:
          type: number
          exclusiveMinimum: 0
          maximum: 1000
        strutWidthM:
          type: number
          minimum: 0
          maximum: 1000
      additionalProperties: false
      description: The part of the dish that is fitted. Defaults follow the map's resolution.
    PanelLayout:
      type: object
      properties:
        list:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 40
              outlineM:
                type: array
                items:
                  type: array
                  prefixItems:
                    - type: number
                      minimum: -1000
                      maximum: 1000
                    - type: number
                      minimum: -1000
                      maximum: 1000
                minItems: 3
                maxItems: 100
                description: "[x, y] points from the aperture's centre, as seen from the front"
              screwsM:
                type: array
                items:
                  type: array
                  prefixItems:
                    - type: number
                      minimum: -1000
                      maximum: 1000
                    - type: number
                      minimum: -1000
                      maximum: 1000
                minItems: 3
                maxItems: 32
                description: They are reported in this order
            required:
              - name
              - outlineM
              - screwsM
            additionalProperties: false
          minItems: 1
          maxItems: 5000
          description: Panels of any outline, in place of rings
        ringEdgesM:
          type: array
          items:
            type: number
            minimum: 0
            maximum: 1000
          maxItems: 33
          default: []
          description: Radii, from the inside out
        panelsPerRing:
          type: array
          items:
            type: integer
            minimum: 3
            maximum: 360
          maxItems: 32
          default: []
        firstEdgeDeg:
          type: number
          minimum: -360
          maximum: 360
          description: Where panel 1 begins, from +x toward +y; 90
        clockwise:
          type: boolean
          description: Whether numbers rise clockwise as seen from the front; true
        screwInsetM:
          type: number
          minimum: 0
          maximum: 10
          description: From each of a corner's two edges; 0
        screws:
          type: string
          enum:
            - corners
            - corners-and-centre
            - two-inner
            - two-outer
          description: "By default corners. The last two have three screws: two corners, and the middle of the other edge."
        siteNames:
          type: string
          enum:
            - sector
            - ring-letter
          description: "The site's own names for its panels: as ALMA's (7-42) or as the SMA's (a_1)"
        pitchMm:
          type: number
          minimum: 0.01
          maximum: 100
          description: How far one turn moves a screw
        stepsPerTurn:
          type: integer
          minimum: 1
          maximum: 360
          description: The least that the wrench can set is 1/this turn; 12
        raisingTurn:
          type: string
          enum:
            - clockwise
            - anticlockwise
          description: Which way a screw is turned to raise its panel, as the person who turns it sees it
      additionalProperties: false
    AntennaId:
      anyOf:
        - type: integer
          minimum: 0
          maximum: 99999
        - type: string
          pattern: ^(?!\d+$)[A-Za-z0-9][\w-]{0,31}$
      description: An antenna's number, or its name in letters, digits, - and _
    OptionOverrides:
      type: object
      properties:
        dish:
          anyOf:
            - type: string
            - $ref: "#/components/schemas/Dish"
            - type: "null"
          description: Without it, the CARMA antenna number decides
        transmitter:
          type:
            - object
            - "null"
          properties:
            rangeM:
              type: number
              minimum: 1
            rangeUncertaintyM:
              type: number
              minimum: 0
              description: One standard deviation; by default 0.1 % of the range
            refocusMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: How far the secondary was moved out for it
            refocusYMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: And along +y, as an offset dish needs
          required:
            - rangeM
          additionalProperties: false
        fitRegion:
          anyOf:
            - $ref: "#/components/schemas/FitRegion"
            - type: "null"
        actuators:
          type:
            - object
            - "null"
          properties:
            turnDeg:
              type: object
              properties:
                x:
                  type: number
                  minimum: -180
                  maximum: 180
                y:
                  type: number
                  minimum: -180
                  maximum: 180
                z:
                  type: number
                  minimum: -180
                  maximum: 180
              additionalProperties: false
              description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
            pivotM:
              type: object
              properties:
                x:
                  type: number
                  minimum: -1000
                  maximum: 1000
                y:
                  type: number
                  minimum: -1000
                  maximum: 1000
                z:
                  type: number
                  minimum: -1000
                  maximum: 1000
              required:
                - z
              additionalProperties: false
              description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
          additionalProperties: false
          description: In place of the dish's own
        removeDiffraction:
          type:
            - boolean
            - "null"
          description: By default the secondary's ripple is removed below 50 GHz
        selfCalibrate:
          type:
            - boolean
            - "null"
          description: By default the atmosphere is solved for where that helps
        secondaryPositionMm:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          additionalProperties: false
          description: Where the control system had the mirror during the scan, along its `actuators` if it has them
        scienceFrequencyGHz:
          type:
            - number
            - "null"
          minimum: 0.1
          maximum: 10000
          description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
        excludeReferences:
          type:
            - array
            - "null"
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
        keepReferences:
          type:
            - array
            - "null"
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
          description: References to use even if they look like outliers
        excludeWindows:
          type:
            - array
            - "null"
          items:
            type: integer
            minimum: 0
            maximum: 65535
          maxItems: 256
        flags:
          type:
            - array
            - "null"
          items:
            type: object
            properties:
              windows:
                type: array
                items:
                  type: integer
                  minimum: 0
                  maximum: 65535
                maxItems: 256
              references:
                type: array
                items:
                  $ref: "#/components/schemas/AntennaId"
                maxItems: 256
              lines:
                type: array
                items:
                  type: number
                  minimum: 0
                description: The first and last line of the window's file
              timeS:
                type: array
                items:
                  type: number
                  minimum: 0
                description: From and to, in seconds since the scan's first sample
            additionalProperties: false
          maxItems: 1000
          description: Samples to leave out. Each entry names those that match all its keys.
        frequencyGHz:
          type:
            - number
            - "null"
          minimum: 0.1
          maximum: 2000
          description: The observing frequency, for files that do not say
        stepArcmin:
          type:
            - number
            - "null"
          exclusiveMinimum: 0
          maximum: 600
          description: The grid's step, for files that do not say
        columns:
          type:
            - array
            - "null"
          items:
            type: string
            maxLength: 100
          minItems: 4
          maxItems: 256
          description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
        offsets:
          type:
            - string
            - "null"
          enum:
            - sky
            - azel
            - mount
            - null
          description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
        elevationDeg:
          type:
            - number
            - "null"
          minimum: -10
          maximum: 90
          description: The source's mean elevation
        source:
          type:
            - object
            - "null"
          properties:
            azimuthDeg:
              type: number
              minimum: -720
              maximum: 720
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
          required:
            - azimuthDeg
            - elevationDeg
          additionalProperties: false
          description: Where a fixed source is, for a table of absolute angles
        conjugate:
          type:
            - boolean
            - "null"
          description: The files have the other sign of phase
        flipAzimuth:
          type:
            - boolean
            - "null"
          description: The files have the other sign of azimuth offset
        flipElevation:
          type:
            - boolean
            - "null"
          description: The files have the other sign of elevation offset
        merge:
          type: object
          properties:
            dish:
              type: object
              additionalProperties: {}
            transmitter:
              type: object
              additionalProperties: {}
            fitRegion:
              type: object
              additionalProperties: {}
            actuators:
              type: object
              additionalProperties: {}
            secondaryPositionMm:
              type: object
              additionalProperties: {}
            source:
              type: object
              additionalProperties: {}
          description: Parts of objects, which change those in force and keep their other keys, as `transmitter.rangeM=202` does
      additionalProperties: false
      description: Each key replaces the same key of run.json, and null removes it
    ReductionOptions:
      type: object
      properties:
        dish:
          anyOf:
            - type: string
            - $ref: "#/components/schemas/Dish"
          description: Without it, the CARMA antenna number decides
        transmitter:
          type: object
          properties:
            rangeM:
              type: number
              minimum: 1
            rangeUncertaintyM:
              type: number
              minimum: 0
              description: One standard deviation; by default 0.1 % of the range
            refocusMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: How far the secondary was moved out for it
            refocusYMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: And along +y, as an offset dish needs
          required:
            - rangeM
          additionalProperties: false
        fitRegion:
          $ref: "#/components/schemas/FitRegion"
        actuators:
          type: object
          properties:
            turnDeg:
              type: object
              properties:
                x:
                  type: number
                  minimum: -180
                  maximum: 180
                y:
                  type: number
                  minimum: -180
                  maximum: 180
                z:
                  type: number
                  minimum: -180
                  maximum: 180
              additionalProperties: false
              description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
            pivotM:
              type: object
              properties:
                x:
                  type: number
                  minimum: -1000
                  maximum: 1000
                y:
                  type: number
                  minimum: -1000
                  maximum: 1000
                z:
                  type: number
                  minimum: -1000
                  maximum: 1000
              required:
                - z
              additionalProperties: false
              description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
          additionalProperties: false
          description: In place of the dish's own
        removeDiffraction:
          type: boolean
          description: By default the secondary's ripple is removed below 50 GHz
        selfCalibrate:
          type: boolean
          description: By default the atmosphere is solved for where that helps
        secondaryPositionMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          additionalProperties: false
          description: Where the control system had the mirror during the scan, along its `actuators` if it has them
        scienceFrequencyGHz:
          type: number
          minimum: 0.1
          maximum: 10000
          description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
        excludeReferences:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
        keepReferences:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
          description: References to use even if they look like outliers
        excludeWindows:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 65535
          maxItems: 256
        flags:
          type: array
          items:
            type: object
            properties:
              windows:
                type: array
                items:
                  type: integer
                  minimum: 0
                  maximum: 65535
                maxItems: 256
              references:
                type: array
                items:
                  $ref: "#/components/schemas/AntennaId"
                maxItems: 256
              lines:
                type: array
                items:
                  type: number
                  minimum: 0
                description: The first and last line of the window's file
              timeS:
                type: array
                items:
                  type: number
                  minimum: 0
                description: From and to, in seconds since the scan's first sample
            additionalProperties: false
          maxItems: 1000
          description: Samples to leave out. Each entry names those that match all its keys.
        frequencyGHz:
          type: number
          minimum: 0.1
          maximum: 2000
          description: The observing frequency, for files that do not say
        stepArcmin:
          type: number
          exclusiveMinimum: 0
          maximum: 600
          description: The grid's step, for files that do not say
        columns:
          type: array
          items:
            type: string
            maxLength: 100
          minItems: 4
          maxItems: 256
          description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
        offsets:
          type: string
          enum:
            - sky
            - azel
            - mount
          description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
        elevationDeg:
          type: number
          minimum: -10
          maximum: 90
          description: The source's mean elevation
        source:
          type: object
          properties:
            azimuthDeg:
              type: number
              minimum: -720
              maximum: 720
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
          required:
            - azimuthDeg
            - elevationDeg
          additionalProperties: false
          description: Where a fixed source is, for a table of absolute angles
        conjugate:
          type: boolean
          description: The files have the other sign of phase
        flipAzimuth:
          type: boolean
          description: The files have the other sign of azimuth offset
        flipElevation:
          type: boolean
          description: The files have the other sign of elevation offset
      additionalProperties: false
    RunAntenna:
      type: object
      properties:
        antenna:
          $ref: "#/components/schemas/AntennaId"
        telescope:
          type:
            - string
            - "null"
        status:
          type: string
          enum:
            - processing
            - done
            - failed
        error:
          type:
            - string
            - "null"
        missingSettings:
          type: array
          items:
            type: string
          description: Keys of run.json for want of which it failed; a run's include its antennas'
        needs:
          type:
            - object
            - "null"
          properties:
            missing:
              type: array
              items:
                type: object
                properties:
                  key:
                    type: string
                    enum:
                      - antenna
                      - frequencyGHz
                      - stepArcmin
                      - columns
                      - source
                      - elevationDeg
                      - dish
                  description:
                    type: string
                required:
                  - key
                  - description
              description: Keys of run.json. Empty if no setting would help.
            passedOver:
              type: array
              items:
                type: object
                properties:
                  file:
                    type: string
                  reason:
                    type: string
                required:
                  - file
                  - reason
            runJson:
              type: object
              additionalProperties: {}
              description: The settings so far, with null for each missing key
          required:
            - missing
            - passedOver
            - runJson
          description: Where files were refused, what would make them usable
        options:
          type: object
          properties:
            dish:
              anyOf:
                - type: string
                - $ref: "#/components/schemas/Dish"
              description: Without it, the CARMA antenna number decides
            transmitter:
              type: object
              properties:
                rangeM:
                  type: number
                  minimum: 1
                rangeUncertaintyM:
                  type: number
                  minimum: 0
                  description: One standard deviation; by default 0.1 % of the range
                refocusMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: How far the secondary was moved out for it
                refocusYMm:
                  type: number
                  minimum: -2000
                  maximum: 2000
                  description: And along +y, as an offset dish needs
              required:
                - rangeM
              additionalProperties: false
            fitRegion:
              $ref: "#/components/schemas/FitRegion"
            actuators:
              type: object
              properties:
                turnDeg:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -180
                      maximum: 180
                    y:
                      type: number
                      minimum: -180
                      maximum: 180
                    z:
                      type: number
                      minimum: -180
                      maximum: 180
                  additionalProperties: false
                  description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
                pivotM:
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    y:
                      type: number
                      minimum: -1000
                      maximum: 1000
                    z:
                      type: number
                      minimum: -1000
                      maximum: 1000
                  required:
                    - z
                  additionalProperties: false
                  description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
              additionalProperties: false
              description: In place of the dish's own
            removeDiffraction:
              type: boolean
              description: By default the secondary's ripple is removed below 50 GHz
            selfCalibrate:
              type: boolean
              description: By default the atmosphere is solved for where that helps
            secondaryPositionMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              additionalProperties: false
              description: Where the control system had the mirror during the scan, along its `actuators` if it has them
            scienceFrequencyGHz:
              type: number
              minimum: 0.1
              maximum: 10000
              description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
            excludeReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
            keepReferences:
              type: array
              items:
                $ref: "#/components/schemas/AntennaId"
              maxItems: 256
              description: References to use even if they look like outliers
            excludeWindows:
              type: array
              items:
                type: integer
                minimum: 0
                maximum: 65535
              maxItems: 256
            flags:
              type: array
              items:
                type: object
                properties:
                  windows:
                    type: array
                    items:
                      type: integer
                      minimum: 0
                      maximum: 65535
                    maxItems: 256
                  references:
                    type: array
                    items:
                      $ref: "#/components/schemas/AntennaId"
                    maxItems: 256
                  lines:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: The first and last line of the window's file
                  timeS:
                    type: array
                    items:
                      type: number
                      minimum: 0
                    description: From and to, in seconds since the scan's first sample
                additionalProperties: false
              maxItems: 1000
              description: Samples to leave out. Each entry names those that match all its keys.
            frequencyGHz:
              type: number
              minimum: 0.1
              maximum: 2000
              description: The observing frequency, for files that do not say
            stepArcmin:
              type: number
              exclusiveMinimum: 0
              maximum: 600
              description: The grid's step, for files that do not say
            columns:
              type: array
              items:
                type: string
                maxLength: 100
              minItems: 4
              maxItems: 256
              description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
            offsets:
              type: string
              enum:
                - sky
                - azel
                - mount
              description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
              description: The source's mean elevation
            source:
              type: object
              properties:
                azimuthDeg:
                  type: number
                  minimum: -720
                  maximum: 720
                elevationDeg:
                  type: number
                  minimum: -10
                  maximum: 90
              required:
                - azimuthDeg
                - elevationDeg
              additionalProperties: false
              description: Where a fixed source is, for a table of absolute angles
            conjugate:
              type: boolean
              description: The files have the other sign of phase
            flipAzimuth:
              type: boolean
              description: The files have the other sign of azimuth offset
            flipElevation:
              type: boolean
              description: The files have the other sign of elevation offset
          additionalProperties: false
          description: "Those in force: run.json's, and any that replace them"
        windows:
          type: array
          items:
            $ref: "#/components/schemas/WindowProgress"
        summary:
          type:
            - object
            - "null"
          properties:
            secondaryOffsetMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: Where the secondary sits relative to best focus; +z is away from the primary
            pointingArcmin:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
              required:
                - x
                - y
              description: The (l, m) of the beam's peak
            surfaceRmsUm:
              type: object
              properties:
                initial:
                  type: number
                lateral:
                  type: number
                axial:
                  type: number
                final:
                  type: number
              required:
                - initial
                - lateral
                - axial
                - final
              description: Half the path error over the fit region; initial² = lateral² + axial² + final²
            elevationDeg:
              type:
                - number
                - "null"
              description: The source's mean elevation, where it is known
            warnings:
              type: array
              items:
                type: string
              description: The messages of `findings`
            findings:
              type: array
              items:
                $ref: "#/components/schemas/Finding"
              description: Doubts first
            dish:
              type: string
              description: Its name
            diameterM:
              type:
                - number
                - "null"
              description: Null for a result of release 0.1
            rimM:
              type: array
              items:
                type: array
                prefixItems:
                  - type: number
                  - type: number
              description: The outline, where it is no circle
            isOffset:
              type: boolean
            optics:
              type: string
              enum:
                - cassegrain
                - gregorian
                - prime-focus
            frequencyGHz:
              type: number
            startedAt:
              type:
                - string
                - "null"
              description: The first sample's time in UTC, where the samples have dates
            repeatabilityMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: The part of the offset's uncertainty that differs from run to run
            focus:
              $ref: "#/components/schemas/FocusRecommendation"
            hasPanels:
              type: boolean
          required:
            - secondaryOffsetMm
            - pointingArcmin
            - surfaceRmsUm
            - elevationDeg
            - warnings
            - findings
            - dish
            - diameterM
            - optics
            - frequencyGHz
            - startedAt
            - repeatabilityMm
            - focus
            - hasPanels
          description: Null unless the antenna is done
        verdict:
          $ref: "#/components/schemas/Verdict"
        tracking:
          type:
            - object
            - "null"
          properties:
            copyOf:
              type:
                - string
                - "null"
              description: The earlier run of the same files, which counts in this one's place
            previousRunId:
              type:
                - string
                - "null"
              description: The antenna's run before this one
            baselineRunId:
              type:
                - string
                - "null"
              description: The last trusted run before this one, which it is checked against
            laterRunId:
              type:
                - string
                - "null"
              description: The antenna's latest run, if that supersedes this one
            movesSince:
              type: array
              items:
                $ref: "#/components/schemas/Move"
              description: The recorded moves that were made after this run
            remaining:
              type: object
              properties:
                correctionMm:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: The move to make; +z is away from the primary
                uncertaintyMm:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: One standard deviation
                actuators:
                  type: object
                  properties:
                    x:
                      $ref: "#/components/schemas/ActuatorAdvice"
                    y:
                      $ref: "#/components/schemas/ActuatorAdvice"
                    z:
                      $ref: "#/components/schemas/ActuatorAdvice"
                  required:
                    - x
                    - y
                    - z
                  description: "The same move in the site's actuators, where the dish has `actuators`. Each is under the axis whose
                    action, words and gain it has: a tilt about y serves x."
                jointAxes:
                  type: array
                  items:
                    type: string
                    enum:
                      - x
                      - y
                      - z
                  description: Axes that are judged as one, and share one action and one gain. Move all of them, or none.
                bestPositionMm:
                  type:
                    - object
                    - "null"
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any
                    refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted."
                elevationDeg:
                  type:
                    - number
                    - "null"
                  description: The scan's, at which the best position holds
                action:
                  type: object
                  properties:
                    x:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                    y:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                    z:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                  required:
                    - x
                    - y
                    - z
                words:
                  type: object
                  properties:
                    x:
                      type: string
                    y:
                      type: string
                    z:
                      type: string
                  required:
                    - x
                    - y
                    - z
                  description: Each axis's advice as a sentence
                summary:
                  type: string
                  description: What to do, all axes together
                scienceFrequencyGHz:
                  type: number
                gainPercent:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: The rise in efficiency that each move should bring, at most 900
                totalGainPercent:
                  type: number
                trusted:
                  type: boolean
                findings:
                  type: array
                  items:
                    $ref: "#/components/schemas/Finding"
                  description: About the advice. The result has findings of its own.
              required:
                - correctionMm
                - uncertaintyMm
                - bestPositionMm
                - action
                - words
                - summary
                - scienceFrequencyGHz
                - gainPercent
                - totalGainPercent
                - trusted
                - findings
              description: This run's advice, less those moves
          required:
            - copyOf
            - previousRunId
            - baselineRunId
            - laterRunId
            - movesSince
            - remaining
          description: Null while the antenna's history lacks the run
      required:
        - antenna
        - telescope
        - status
        - error
        - missingSettings
        - needs
        - options
        - windows
        - summary
        - verdict
        - tracking
    WindowProgress:
      type: object
      properties:
        window:
          type: integer
        frequencyGHz:
          type: number
        status:
          type: string
          enum:
            - processing
            - done
            - lost
            - excluded
        reason:
          type:
            - string
            - "null"
          description: Why it is lost or excluded
      required:
        - window
        - frequencyGHz
        - status
        - reason
    Finding:
      type: object
      properties:
        code:
          type: string
          description: Names the kind of finding. Match on this, and not on the message.
        severity:
          type: string
          enum:
            - warning
            - doubt
          description: A doubt is so grave that the result is not trusted
        scope:
          type: string
          enum:
            - run
            - antenna
            - window
            - reference
            - panel
            - surface
          description: What it is about. A doubt about the surface spares the focus.
        windows:
          type: array
          items:
            type: integer
          description: Where it holds for some of the antenna's windows only
        numbers:
          type: object
          additionalProperties:
            anyOf:
              - type: number
              - type: string
              - type: array
                items:
                  anyOf:
                    - type: number
                    - type: string
              - type: "null"
          description: The numbers and names that it was judged by
        message:
          type: string
      required:
        - code
        - severity
        - scope
        - numbers
        - message
    FocusRecommendation:
      type: object
      properties:
        correctionMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: The move to make; +z is away from the primary
        uncertaintyMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: One standard deviation
        actuators:
          type: object
          properties:
            x:
              $ref: "#/components/schemas/ActuatorAdvice"
            y:
              $ref: "#/components/schemas/ActuatorAdvice"
            z:
              $ref: "#/components/schemas/ActuatorAdvice"
          required:
            - x
            - y
            - z
          description: "The same move in the site's actuators, where the dish has `actuators`. Each is under the axis whose
            action, words and gain it has: a tilt about y serves x."
        jointAxes:
          type: array
          items:
            type: string
            enum:
              - x
              - y
              - z
          description: Axes that are judged as one, and share one action and one gain. Move all of them, or none.
        bestPositionMm:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any
            refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted."
        elevationDeg:
          type:
            - number
            - "null"
          description: The scan's, at which the best position holds
        action:
          type: object
          properties:
            x:
              type: string
              enum:
                - adjust
                - optional
                - leave
            y:
              type: string
              enum:
                - adjust
                - optional
                - leave
            z:
              type: string
              enum:
                - adjust
                - optional
                - leave
          required:
            - x
            - y
            - z
        words:
          type: object
          properties:
            x:
              type: string
            y:
              type: string
            z:
              type: string
          required:
            - x
            - y
            - z
          description: Each axis's advice as a sentence
        summary:
          type: string
          description: What to do, all axes together
        scienceFrequencyGHz:
          type: number
        gainPercent:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: The rise in efficiency that each move should bring, at most 900
        totalGainPercent:
          type: number
        trusted:
          type: boolean
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
          description: About the advice. The result has findings of its own.
      required:
        - correctionMm
        - uncertaintyMm
        - bestPositionMm
        - action
        - words
        - summary
        - scienceFrequencyGHz
        - gainPercent
        - totalGainPercent
        - trusted
        - findings
    ActuatorAdvice:
      type: object
      properties:
        name:
          type: string
          enum:
            - xMm
            - yMm
            - zMm
            - tiltXArcmin
            - tiltYArcmin
        correction:
          type: number
          description: The move to make, in the unit that ends its name
        uncertainty:
          type: number
        mmPerUnit:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: What one unit of it adds to the offset, in the dish's axes
      required:
        - name
        - correction
        - uncertainty
        - mmPerUnit
    Verdict:
      type:
        - object
        - "null"
      properties:
        action:
          type: string
          enum:
            - adjust
            - optional
            - leave
            - superseded
            - untrusted
            - sign-reversed
          description: What to do with the mirror now. Only `adjust` and `optional` ask for a move.
        moveMm:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: That move, less those recorded since the scan; 0 in an axis to leave
        actuatorMove:
          type: object
          properties:
            xMm:
              type: number
            yMm:
              type: number
            zMm:
              type: number
            tiltXArcmin:
              type: number
            tiltYArcmin:
              type: number
          description: The same in the site's actuators, where the dish has `actuators`
        surfaceTrusted:
          type: boolean
          description: Whether the maps and screw moves can be trusted
        reason:
          type: string
      required:
        - action
        - moveMm
        - surfaceTrusted
        - reason
      description: Whether a result may be acted on, from its findings and its timeline.
    Move:
      type: object
      properties:
        id:
          type: string
        at:
          type: string
          format: date-time
          description: "Its instant on the timeline: `madeAt`, or else directly after `runId`"
        madeAt:
          type:
            - string
            - "null"
          format: date-time
          description: Null where no time was stated
        runId:
          type:
            - string
            - "null"
          description: The run that it followed
        recordedAt:
          type: string
          format: date-time
        notes:
          type:
            - string
            - "null"
        moveMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: How far the mirror was moved, in the axes of a correction
        actuatorMove:
          type: object
          properties:
            xMm:
              type: number
            yMm:
              type: number
            zMm:
              type: number
            tiltXArcmin:
              type: number
            tiltYArcmin:
              type: number
          description: The same, where it was recorded in the site's actuators
      required:
        - id
        - at
        - madeAt
        - runId
        - recordedAt
        - notes
        - moveMm
      description: A move of the secondary, or of the feed at a prime focus.
    Upload:
      type: object
      properties:
        id:
          type: string
          description: The run that the file will become
        url:
          type: string
          description: "Where to POST a multipart form: the fields, then the archive as `file`. Send no key."
        fields:
          type: object
          additionalProperties:
            type: string
        maxBytes:
          type: integer
        expiresAt:
          type: string
          format: date-time
        curl:
          type: string
          description: That request as a shell command, for the file that was named, or else run.tar.gz
      required:
        - id
        - url
        - fields
        - maxBytes
        - expiresAt
        - curl
    RunList:
      type: object
      properties:
        runs:
          type: array
          items:
            type: object
            properties:
              id:
                type: string
              status:
                type: string
                enum:
                  - processing
                  - done
                  - failed
                description: "`done` when nothing is left to do and at least one antenna has a result"
              error:
                type:
                  - string
                  - "null"
                description: Why the run failed
              label:
                type:
                  - string
                  - "null"
              notes:
                type:
                  - string
                  - "null"
              observedAt:
                type:
                  - string
                  - "null"
                format: date
              observedTime:
                type:
                  - string
                  - "null"
                format: date-time
                description: Null unless the time of day is known
              fileName:
                type:
                  - string
                  - "null"
                description: The upload's name, where it has one
              copyOf:
                type:
                  - string
                  - "null"
                description: The earlier run of the same files, which counts in this one's place
              createdAt:
                type: string
                format: date-time
              missingSettings:
                type: array
                items:
                  type: string
                description: Keys of run.json for want of which it failed; a run's include its antennas'
              antennas:
                type: array
                items:
                  type: object
                  properties:
                    verdict:
                      $ref: "#/components/schemas/Verdict"
                    antenna:
                      $ref: "#/components/schemas/AntennaId"
                    telescope:
                      type:
                        - string
                        - "null"
                    status:
                      type: string
                      enum:
                        - processing
                        - done
                        - failed
                    missingSettings:
                      type: array
                      items:
                        type: string
                      description: Keys of run.json for want of which it failed; a run's include its antennas'
                    correctionMm:
                      anyOf:
                        - $ref: "#/components/schemas/Xyz"
                        - type: "null"
                    action:
                      type:
                        - object
                        - "null"
                      properties:
                        x:
                          type: string
                          enum:
                            - adjust
                            - optional
                            - leave
                        y:
                          type: string
                          enum:
                            - adjust
                            - optional
                            - leave
                        z:
                          type: string
                          enum:
                            - adjust
                            - optional
                            - leave
                      required:
                        - x
                        - y
                        - z
                    trusted:
                      type:
                        - boolean
                        - "null"
                  required:
                    - verdict
                    - antenna
                    - telescope
                    - status
                    - missingSettings
                    - correctionMm
                    - action
                    - trusted
            required:
              - id
              - status
              - error
              - label
              - notes
              - observedAt
              - observedTime
              - fileName
              - copyOf
              - createdAt
              - missingSettings
              - antennas
        nextCursor:
          type:
            - string
            - "null"
          description: Pass it as `cursor` for the next, older page
      required:
        - runs
        - nextCursor
    Antenna:
      type: object
      properties:
        antenna:
          $ref: "#/components/schemas/AntennaId"
        dish:
          $ref: "#/components/schemas/Dish"
        frequencyGHz:
          type: number
          description: The weighted mean of the windows
        resolutionM:
          type: number
        secondaryOffsetMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: Where the secondary sits relative to best focus; +z is away from the primary
        pointingArcmin:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
          required:
            - x
            - y
          description: The (l, m) of the beam's peak
        surfaceRmsUm:
          type: object
          properties:
            initial:
              type: number
            lateral:
              type: number
            axial:
              type: number
            final:
              type: number
          required:
            - initial
            - lateral
            - axial
            - final
          description: Half the path error over the fit region; initial² = lateral² + axial² + final²
        astigmatism:
          type: object
          properties:
            amplitudeUm:
              type: number
            angleDeg:
              type: number
            rmsUm:
              type: number
          required:
            - amplitudeUm
            - angleDeg
            - rmsUm
          description: Surface error amplitude · (r/R)² cos 2(φ - angle). It stays in the map.
        illuminationM:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            r0:
              type: number
          required:
            - x
            - y
            - r0
          description: The fit of Eq. 22; null if the amplitude does not follow it
        uncertainty:
          type: object
          properties:
            secondaryOffsetMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: Noise, atmosphere, and the roughness of the part that is not fitted
            correlation:
              type: object
              properties:
                xy:
                  type: number
                xz:
                  type: number
                yz:
                  type: number
              required:
                - xy
                - xz
                - yz
              description: Between the errors of those offsets. On an offset dish, yz is large. Absent before release 0.3.
            repeatabilityMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: The same without that roughness, which repeats from run to run
            pointingArcmin:
              $ref: "#/components/schemas/Xy"
            illuminationM:
              type:
                - object
                - "null"
              properties:
                x:
                  type: number
                y:
                  type: number
                r0:
                  type: number
              required:
                - x
                - y
                - r0
            surfaceRmsUm:
              type: number
              description: Of quality.trueSurfaceRmsUm
          required:
            - secondaryOffsetMm
            - repeatabilityMm
            - pointingArcmin
            - illuminationM
            - surfaceRmsUm
          description: One standard deviation
        quality:
          type: object
          properties:
            trusted:
              type: boolean
              description: Of the focus. When false, every axis is `leave`.
            doubts:
              type: array
              items:
                type: string
              description: Why the focus is not trusted
            surfaceTrusted:
              type: boolean
              description: "Of the map and the screws: false if any finding is a doubt"
            mapNoiseUm:
              type: number
              description: Thermal noise and atmosphere together
            thermalNoiseUm:
              type: number
            atmosphereNoiseUm:
              type: number
              description: All that is not thermal, systematic errors included
            systematicNoiseUm:
              type: number
              description: The part from data that break the model. Not from release 0.2.
            trueSurfaceRmsUm:
              type: number
              description: The final RMS with the noise taken out in quadrature
            byReference:
              type:
                - object
                - "null"
              properties:
                count:
                  type: integer
                singleUm:
                  type: number
                  description: The mean RMS of one map
                averageUm:
                  type: number
                  description: The RMS of the averaged map
                trueUm:
                  type: number
                  description: The surface's own error (Eq. 20)
                noiseUm:
                  type: number
                  description: The noise in one map (Eq. 21)
              required:
                - count
                - singleUm
                - averageUm
                - trueUm
                - noiseUm
              description: As in the memo's Table 2; null with one reference
            byWindow:
              type:
                - object
                - "null"
              properties:
                count:
                  type: integer
                singleUm:
                  type: number
                  description: The mean RMS of one map
                averageUm:
                  type: number
                  description: The RMS of the averaged map
                trueUm:
                  type: number
                  description: The surface's own error (Eq. 20)
                noiseUm:
                  type: number
                  description: The noise in one map (Eq. 21)
              required:
                - count
                - singleUm
                - averageUm
                - trueUm
                - noiseUm
              description: As in the memo's Table 3; null with one window
          required:
            - trusted
            - doubts
            - surfaceTrusted
            - mapNoiseUm
            - thermalNoiseUm
            - atmosphereNoiseUm
            - trueSurfaceRmsUm
            - byReference
            - byWindow
        efficiency:
          type: object
          properties:
            beforeRmsUm:
              type: number
              description: The final RMS and the focus error over the whole lit dish
            afterRmsUm:
              type: number
            curve:
              type: array
              items:
                type: object
                properties:
                  frequencyGHz:
                    type: number
                  before:
                    type: number
                  after:
                    type: number
                required:
                  - frequencyGHz
                  - before
                  - after
          required:
            - beforeRmsUm
            - afterRmsUm
            - curve
          description: Ruze efficiency, 0 to 1, before and after refocusing
        regions:
          type: array
          items:
            $ref: "#/components/schemas/SurfaceRegion"
          description: Significantly high or low places, the largest error first
        fitRegion:
          type: object
          properties:
            innerRadiusM:
              type: number
            outerRadiusM:
              type: number
            strutAnglesDeg:
              type: array
              items:
                type: number
            strutWidthM:
              type: number
          required:
            - innerRadiusM
            - outerRadiusM
            - strutAnglesDeg
            - strutWidthM
        diffractionRemoved:
          type: boolean
        selfCalibration:
          type:
            - object
            - "null"
          properties:
            removedUm:
              type: number
              description: The RMS path that was taken out of the bright samples
          required:
            - removedUm
          description: Null where it was not applied
        elevationDeg:
          type:
            - number
            - "null"
          description: The source's mean elevation, where it is known
        zernikes:
          type: array
          items:
            $ref: "#/components/schemas/Zernike"
          description: Of the path error before the focus fit, in Noll's order and normalisation. Empty from release 0.1.
        windows:
          type: array
          items:
            $ref: "#/components/schemas/WindowSummary"
        references:
          type: array
          items:
            $ref: "#/components/schemas/ReferenceSummary"
        excludedReferences:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          description: References left out of every window
        lostWindows:
          type: array
          items:
            type: integer
          description: Windows that were named but had no usable data
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
          description: Doubts first
        options:
          $ref: "#/components/schemas/ReductionOptions"
        softwareVersion:
          type: string
        runId:
          type: string
        revision:
          type: integer
        telescope:
          type: string
        label:
          type:
            - string
            - "null"
        observedAt:
          type:
            - string
            - "null"
          format: date
        observedTime:
          type:
            - string
            - "null"
          format: date-time
        focus:
          $ref: "#/components/schemas/FocusRecommendation"
        verdict:
          $ref: "#/components/schemas/Verdict"
        tracking:
          type:
            - object
            - "null"
          properties:
            copyOf:
              type:
                - string
                - "null"
              description: The earlier run of the same files, which counts in this one's place
            previousRunId:
              type:
                - string
                - "null"
              description: The antenna's run before this one
            baselineRunId:
              type:
                - string
                - "null"
              description: The last trusted run before this one, which it is checked against
            laterRunId:
              type:
                - string
                - "null"
              description: The antenna's latest run, if that supersedes this one
            movesSince:
              type: array
              items:
                $ref: "#/components/schemas/Move"
              description: The recorded moves that were made after this run
            remaining:
              type: object
              properties:
                correctionMm:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: The move to make; +z is away from the primary
                uncertaintyMm:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: One standard deviation
                actuators:
                  type: object
                  properties:
                    x:
                      $ref: "#/components/schemas/ActuatorAdvice"
                    y:
                      $ref: "#/components/schemas/ActuatorAdvice"
                    z:
                      $ref: "#/components/schemas/ActuatorAdvice"
                  required:
                    - x
                    - y
                    - z
                  description: "The same move in the site's actuators, where the dish has `actuators`. Each is under the axis whose
                    action, words and gain it has: a tilt about y serves x."
                jointAxes:
                  type: array
                  items:
                    type: string
                    enum:
                      - x
                      - y
                      - z
                  description: Axes that are judged as one, and share one action and one gain. Move all of them, or none.
                bestPositionMm:
                  type:
                    - object
                    - "null"
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any
                    refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted."
                elevationDeg:
                  type:
                    - number
                    - "null"
                  description: The scan's, at which the best position holds
                action:
                  type: object
                  properties:
                    x:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                    y:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                    z:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                  required:
                    - x
                    - y
                    - z
                words:
                  type: object
                  properties:
                    x:
                      type: string
                    y:
                      type: string
                    z:
                      type: string
                  required:
                    - x
                    - y
                    - z
                  description: Each axis's advice as a sentence
                summary:
                  type: string
                  description: What to do, all axes together
                scienceFrequencyGHz:
                  type: number
                gainPercent:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: The rise in efficiency that each move should bring, at most 900
                totalGainPercent:
                  type: number
                trusted:
                  type: boolean
                findings:
                  type: array
                  items:
                    $ref: "#/components/schemas/Finding"
                  description: About the advice. The result has findings of its own.
              required:
                - correctionMm
                - uncertaintyMm
                - bestPositionMm
                - action
                - words
                - summary
                - scienceFrequencyGHz
                - gainPercent
                - totalGainPercent
                - trusted
                - findings
              description: This run's advice, less those moves
          required:
            - copyOf
            - previousRunId
            - baselineRunId
            - laterRunId
            - movesSince
            - remaining
          description: Null while the antenna's history lacks the run
        hasPanels:
          type: boolean
        inputs:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              sha256:
                type: string
              sizeBytes:
                type: integer
            required:
              - name
              - sha256
              - sizeBytes
        algorithmVersion:
          type: integer
      required:
        - antenna
        - dish
        - frequencyGHz
        - resolutionM
        - secondaryOffsetMm
        - pointingArcmin
        - surfaceRmsUm
        - astigmatism
        - illuminationM
        - uncertainty
        - quality
        - efficiency
        - regions
        - fitRegion
        - diffractionRemoved
        - selfCalibration
        - elevationDeg
        - zernikes
        - windows
        - references
        - excludedReferences
        - lostWindows
        - warnings
        - findings
        - options
        - softwareVersion
        - runId
        - revision
        - telescope
        - label
        - observedAt
        - observedTime
        - focus
        - verdict
        - tracking
        - hasPanels
        - inputs
        - algorithmVersion
    Xy:
      type: object
      properties:
        x:
          type: number
        y:
          type: number
      required:
        - x
        - y
    SurfaceRegion:
      type: object
      properties:
        direction:
          type: string
          enum:
            - high
            - low
        xM:
          type: number
        yM:
          type: number
        sizeM:
          type: number
          description: The diameter of a circle with the region's area at half height
        heightUm:
          type: number
        significance:
          type: number
          description: The height, in standard deviations of the noise there
      required:
        - direction
        - xM
        - yM
        - sizeM
        - heightUm
        - significance
    Zernike:
      type: object
      properties:
        noll:
          type: integer
        n:
          type: integer
        m:
          type: integer
          description: Positive for cos mφ and negative for sin |m|φ, with φ from +x toward +y
        name:
          type: string
        pathUm:
          type: number
          description: The term's RMS over the whole disc
        uncertaintyUm:
          type: number
      required:
        - noll
        - n
        - m
        - name
        - pathUm
        - uncertaintyUm
    WindowSummary:
      type: object
      properties:
        window:
          type: integer
        frequencyGHz:
          type:
            - number
            - "null"
        status:
          type: string
          enum:
            - used
            - lost
            - excluded
        reason:
          type:
            - string
            - "null"
          description: Why it is not used
        weight:
          type: number
          description: Its share of the average, 0 to 1
        surfaceRmsUm:
          type:
            - number
            - "null"
        noiseUm:
          type:
            - number
            - "null"
          description: The thermal noise in its surface map
        missingPoints:
          type: integer
        scan:
          type:
            - object
            - "null"
          properties:
            format:
              type: string
            files:
              type: array
              items:
                type: string
            columns:
              type: array
              items:
                type: object
                properties:
                  heading:
                    type: string
                  meaning:
                    type:
                      - string
                      - "null"
                    description: Null for a column that is ignored
                  unit:
                    type:
                      - string
                      - "null"
                required:
                  - heading
                  - meaning
                  - unit
            polarisation:
              type:
                - string
                - "null"
            elevationDeg:
              type:
                - number
                - "null"
            startedAt:
              type:
                - string
                - "null"
              description: The first sample's time in UTC, where the samples have dates
            pattern:
              type: string
              enum:
                - grid
                - off-grid
            samplesUsed:
              type: integer
            samplesDropped:
              type: integer
              description: Flagged, dead, outliers, outside the map, or of a reference that is left out
            visits:
              type: integer
              description: Visits to the source, which calibrate the gain
            lag:
              type:
                - object
                - "null"
              properties:
                samples:
                  type: number
                seconds:
                  type:
                    - number
                    - "null"
              required:
                - samples
                - seconds
              description: How far the data lag the positions. Null where the samples show none.
            resolutionM:
              type: number
          required:
            - format
            - files
            - columns
            - polarisation
            - elevationDeg
            - startedAt
            - pattern
            - samplesUsed
            - samplesDropped
            - visits
            - lag
            - resolutionM
          description: Null if it is not used, or was reduced by release 0.1
      required:
        - window
        - frequencyGHz
        - status
        - reason
        - weight
        - surfaceRmsUm
        - noiseUm
        - missingPoints
        - scan
    ReferenceSummary:
      type: object
      properties:
        reference:
          $ref: "#/components/schemas/AntennaId"
        status:
          type: string
          enum:
            - used
            - excluded
        reason:
          type:
            - string
            - "null"
          description: Why it is left out of some or all windows
        excludedFromWindows:
          type: array
          items:
            type: integer
        weight:
          type: number
          description: Its share of the average, 0 to 1
        surfaceRmsUm:
          type:
            - number
            - "null"
      required:
        - reference
        - status
        - reason
        - excludedFromWindows
        - weight
        - surfaceRmsUm
    Map:
      type: object
      properties:
        unit:
          type: string
          enum:
            - um
            - deg
            - relative
        xM:
          type: array
          items:
            type: number
          description: Ascending; maps of the dish have these
        yM:
          type: array
          items:
            type: number
        xArcmin:
          type: array
          items:
            type: number
          description: Ascending; maps of the beam have these
        yArcmin:
          type: array
          items:
            type: number
        missingArcmin:
          type: array
          items:
            $ref: "#/components/schemas/Xy"
          description: Points of the beam that had no data and were solved for
        values:
          type: array
          items:
            type: array
            items:
              type:
                - number
                - "null"
          description: values[row of y][column of x], null where masked
      required:
        - unit
        - values
    PanelReport:
      type: object
      properties:
        rmsBeforeUm:
          type: number
        rmsAfterUm:
          type: number
          description: The RMS that a like scan should show after the work sheet's moves, its noise included
        secondaryOffsetMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: The offset that the moves assume, fitted so that panels that are out do not pull it. If absent, the result's.
        panels:
          type: array
          items:
            $ref: "#/components/schemas/Panel"
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
          description: About the panels. The result has its own.
      required:
        - rmsBeforeUm
        - rmsAfterUm
        - panels
        - warnings
        - findings
    Panel:
      type: object
      properties:
        name:
          type: string
          description: As listed, or ring-panel, each counted from 1
        siteName:
          type: string
          description: The site's own name, where the layout has such names
        ring:
          type: integer
          description: 0 for a listed panel, whose radii and angles are then the ranges of its corners
        panel:
          type: integer
          description: Its place in the ring, or in the list
        innerRadiusM:
          type: number
        outerRadiusM:
          type: number
        startDeg:
          type: number
          description: From +x toward +y; greater than endDeg where numbers rise clockwise
        endDeg:
          type: number
        fit:
          type: string
          enum:
            - plane
            - mean
            - none
          description: "`plane`: one tilt or more, as `terms` lists. `mean`: no tilt. `none`: masked, dark or ambiguous."
        terms:
          type: array
          items:
            type: string
            enum:
              - piston
              - radial-tilt
              - tangential-tilt
              - twist
              - curvature
          description: What was fitted. Absent from release 0.1.
        ambiguous:
          type: boolean
          enum:
            - true
          description: Its phase may have wrapped, so it gets no move
        onWorkSheet:
          type: boolean
          description: Whether to adjust it. Make no move on any other panel.
        leftBecause:
          type: string
          enum:
            - dark
            - ambiguous
            - unresolved
            - noise
            - small
            - doubt
          description: "Why it is not on the work sheet. `noise`: it is level within that. `small`: no move reaches 10 µm.
            `doubt`: see `findings`."
        resolutionElements:
          type: number
        meanErrorUm:
          type:
            - number
            - "null"
          description: Along the normal; positive is high
        screws:
          type: array
          items:
            type: object
            properties:
              screw:
                type: string
                description: In a ring, `centre` or an edge and a side, from `inner-start` to `outer-end`; panel numbers rise toward
                  `end`. On a listed panel, its place in the list, from `1`.
              xM:
                type: number
              yM:
                type: number
              moveUm:
                type: number
                description: Along the normal; positive raises the panel toward the secondary
              uncertaintyUm:
                type: number
              words:
                type: string
                description: What to do. It begins with `Leave` unless the panel is on the work sheet.
              beyondData:
                type: boolean
                enum:
                  - true
                description: "The screw lies in masked area, so no tilt is carried out to it: it moves with the measured part"
            required:
              - screw
              - xM
              - yM
              - moveUm
              - uncertaintyUm
              - words
          description: Empty where the fit is `none`
      required:
        - name
        - ring
        - panel
        - innerRadiusM
        - outerRadiusM
        - startDeg
        - endDeg
        - fit
        - onWorkSheet
        - resolutionElements
        - meanErrorUm
        - screws
    RunComparison:
      type: object
      properties:
        trusted:
          type: boolean
          description: False unless both results are trusted and no sign is reversed
        focusChangeMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: "How far the mirror moved: the change in its offset, plus refocusChangeMm in z"
        focusChangeUncertaintyMm:
          $ref: "#/components/schemas/Xyz"
        refocusChangeMm:
          type: number
          description: The change in the stated refocus for a transmitter
        moveCheck:
          type:
            - object
            - "null"
          properties:
            source:
              type: string
              enum:
                - stated
                - positions
                - recorded
              description: How the move is known
            knownMoveMm:
              $ref: "#/components/schemas/Xyz"
            toleranceMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: How far the measured change may lie from it
            verdict:
              type: object
              properties:
                x:
                  type: string
                  enum:
                    - confirmed
                    - consistent
                    - reversed
                    - differs
                  description: "`consistent`: the change agrees with the move, which is too small to test the sign"
                y:
                  type: string
                  enum:
                    - confirmed
                    - consistent
                    - reversed
                    - differs
                  description: "`consistent`: the change agrees with the move, which is too small to test the sign"
                z:
                  type: string
                  enum:
                    - confirmed
                    - consistent
                    - reversed
                    - differs
                  description: "`consistent`: the change agrees with the move, which is too small to test the sign"
              required:
                - x
                - y
                - z
            summary:
              type: string
          required:
            - source
            - knownMoveMm
            - toleranceMm
            - verdict
            - summary
          description: focusChangeMm against the known move; null where none is known
        pointingChangeArcmin:
          $ref: "#/components/schemas/Xy"
        surfaceRmsChangeUm:
          type: number
        differenceRmsUm:
          type: number
        noisePerMapUm:
          type: number
          description: "differenceRmsUm / √2: the noise in each map if the dish did not change"
        expectedDifferenceRmsUm:
          type: number
          description: What the two maps' own noise accounts for
        resolutionM:
          type: number
          description: The coarser map's; the finer one is smoothed to it
        regions:
          type: array
          items:
            $ref: "#/components/schemas/SurfaceRegion"
          description: Places that rose (`high`) or sank (`low`) significantly
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
        run:
          $ref: "#/components/schemas/Origin"
        baseline:
          $ref: "#/components/schemas/Origin"
      required:
        - trusted
        - focusChangeMm
        - focusChangeUncertaintyMm
        - refocusChangeMm
        - moveCheck
        - pointingChangeArcmin
        - surfaceRmsChangeUm
        - differenceRmsUm
        - noisePerMapUm
        - expectedDifferenceRmsUm
        - resolutionM
        - regions
        - warnings
        - findings
        - run
        - baseline
    Origin:
      type: object
      properties:
        runId:
          type: string
        revision:
          type: integer
        antenna:
          $ref: "#/components/schemas/AntennaId"
        telescope:
          type: string
        label:
          type:
            - string
            - "null"
        observedAt:
          type:
            - string
            - "null"
          format: date
        observedTime:
          type:
            - string
            - "null"
          format: date-time
      required:
        - runId
        - revision
        - antenna
        - telescope
        - label
        - observedAt
        - observedTime
    Latest:
      type: object
      properties:
        antennas:
          type: array
          items:
            $ref: "#/components/schemas/LatestEntry"
        withheld:
          type: array
          items:
            type: string
          description: "Why advice is left out: what it depends on is damaged"
      required:
        - antennas
        - withheld
    LatestEntry:
      type: object
      properties:
        secondaryOffsetMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: Where the secondary sits relative to best focus; +z is away from the primary
        surfaceRmsUm:
          type: object
          properties:
            initial:
              type: number
            lateral:
              type: number
            axial:
              type: number
            final:
              type: number
          required:
            - initial
            - lateral
            - axial
            - final
          description: Half the path error over the fit region; initial² = lateral² + axial² + final²
        elevationDeg:
          type:
            - number
            - "null"
          description: The source's mean elevation, where it is known
        runId:
          type: string
        revision:
          type: integer
        label:
          type:
            - string
            - "null"
        date:
          type: string
          format: date
        dateSource:
          type: string
          enum:
            - observed
            - uploaded
          description: "`uploaded`: the run has no date, so its upload's stands in"
        observedTime:
          type:
            - string
            - "null"
          format: date-time
          description: Null unless the time of day is known
        createdAt:
          type: string
          format: date-time
          description: When it was uploaded; this orders the runs that have no time of day
        telescope:
          type: string
        antenna:
          $ref: "#/components/schemas/AntennaId"
        frequencyGHz:
          type: number
          description: Of the scan
        runCount:
          type: integer
        movesSince:
          type: array
          items:
            $ref: "#/components/schemas/Move"
          description: The recorded moves that were made after this run
        focus:
          type: object
          properties:
            correctionMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: The move to make; +z is away from the primary
            uncertaintyMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: One standard deviation
            actuators:
              type: object
              properties:
                x:
                  $ref: "#/components/schemas/ActuatorAdvice"
                y:
                  $ref: "#/components/schemas/ActuatorAdvice"
                z:
                  $ref: "#/components/schemas/ActuatorAdvice"
              required:
                - x
                - y
                - z
              description: "The same move in the site's actuators, where the dish has `actuators`. Each is under the axis whose
                action, words and gain it has: a tilt about y serves x."
            jointAxes:
              type: array
              items:
                type: string
                enum:
                  - x
                  - y
                  - z
              description: Axes that are judged as one, and share one action and one gain. Move all of them, or none.
            bestPositionMm:
              type:
                - object
                - "null"
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any
                refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted."
            elevationDeg:
              type:
                - number
                - "null"
              description: The scan's, at which the best position holds
            action:
              type: object
              properties:
                x:
                  type: string
                  enum:
                    - adjust
                    - optional
                    - leave
                y:
                  type: string
                  enum:
                    - adjust
                    - optional
                    - leave
                z:
                  type: string
                  enum:
                    - adjust
                    - optional
                    - leave
              required:
                - x
                - y
                - z
            words:
              type: object
              properties:
                x:
                  type: string
                y:
                  type: string
                z:
                  type: string
              required:
                - x
                - y
                - z
              description: Each axis's advice as a sentence
            summary:
              type: string
              description: What to do, all axes together
            scienceFrequencyGHz:
              type: number
            gainPercent:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: The rise in efficiency that each move should bring, at most 900
            totalGainPercent:
              type: number
            trusted:
              type: boolean
            findings:
              type: array
              items:
                $ref: "#/components/schemas/Finding"
              description: About the advice. The result has findings of its own.
          required:
            - correctionMm
            - uncertaintyMm
            - bestPositionMm
            - action
            - words
            - summary
            - scienceFrequencyGHz
            - gainPercent
            - totalGainPercent
            - trusted
            - findings
          description: What is left to do after those moves
        verdict:
          $ref: "#/components/schemas/Verdict"
      required:
        - secondaryOffsetMm
        - surfaceRmsUm
        - elevationDeg
        - runId
        - revision
        - label
        - date
        - dateSource
        - observedTime
        - createdAt
        - telescope
        - antenna
        - frequencyGHz
        - runCount
        - movesSince
        - focus
        - verdict
    History:
      type: object
      properties:
        telescope:
          type: string
        antenna:
          $ref: "#/components/schemas/AntennaId"
        total:
          type: integer
          description: The number of runs between the dates, before `limit`
        entries:
          type: array
          items:
            $ref: "#/components/schemas/HistoryEntry"
          description: Oldest first
        moves:
          type: array
          items:
            $ref: "#/components/schemas/Move"
          description: All that are recorded, oldest first
        adjustments:
          type: array
          items:
            $ref: "#/components/schemas/Adjustment"
          description: All the work on the panels that is recorded, oldest first
        events:
          type: array
          items:
            type: object
            properties:
              kind:
                type: string
                enum:
                  - scan
                  - move
                  - adjustment
              id:
                type: string
              at:
                type: string
                format: date-time
            required:
              - kind
              - id
              - at
          description: "The timeline: those entries, moves and adjustments in order. A scan's id is its run's."
        latest:
          type:
            - object
            - "null"
          properties:
            secondaryOffsetMm:
              type: object
              properties:
                x:
                  type: number
                y:
                  type: number
                z:
                  type: number
              required:
                - x
                - y
                - z
              description: Where the secondary sits relative to best focus; +z is away from the primary
            surfaceRmsUm:
              type: object
              properties:
                initial:
                  type: number
                lateral:
                  type: number
                axial:
                  type: number
                final:
                  type: number
              required:
                - initial
                - lateral
                - axial
                - final
              description: Half the path error over the fit region; initial² = lateral² + axial² + final²
            elevationDeg:
              type:
                - number
                - "null"
              description: The source's mean elevation, where it is known
            runId:
              type: string
            revision:
              type: integer
            label:
              type:
                - string
                - "null"
            date:
              type: string
              format: date
            dateSource:
              type: string
              enum:
                - observed
                - uploaded
              description: "`uploaded`: the run has no date, so its upload's stands in"
            observedTime:
              type:
                - string
                - "null"
              format: date-time
              description: Null unless the time of day is known
            createdAt:
              type: string
              format: date-time
              description: When it was uploaded; this orders the runs that have no time of day
            telescope:
              type: string
            antenna:
              $ref: "#/components/schemas/AntennaId"
            frequencyGHz:
              type: number
              description: Of the scan
            runCount:
              type: integer
            movesSince:
              type: array
              items:
                $ref: "#/components/schemas/Move"
              description: The recorded moves that were made after this run
            focus:
              type: object
              properties:
                correctionMm:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: The move to make; +z is away from the primary
                uncertaintyMm:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: One standard deviation
                actuators:
                  type: object
                  properties:
                    x:
                      $ref: "#/components/schemas/ActuatorAdvice"
                    y:
                      $ref: "#/components/schemas/ActuatorAdvice"
                    z:
                      $ref: "#/components/schemas/ActuatorAdvice"
                  required:
                    - x
                    - y
                    - z
                  description: "The same move in the site's actuators, where the dish has `actuators`. Each is under the axis whose
                    action, words and gain it has: a tilt about y serves x."
                jointAxes:
                  type: array
                  items:
                    type: string
                    enum:
                      - x
                      - y
                      - z
                  description: Axes that are judged as one, and share one action and one gain. Move all of them, or none.
                bestPositionMm:
                  type:
                    - object
                    - "null"
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any
                    refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted."
                elevationDeg:
                  type:
                    - number
                    - "null"
                  description: The scan's, at which the best position holds
                action:
                  type: object
                  properties:
                    x:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                    y:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                    z:
                      type: string
                      enum:
                        - adjust
                        - optional
                        - leave
                  required:
                    - x
                    - y
                    - z
                words:
                  type: object
                  properties:
                    x:
                      type: string
                    y:
                      type: string
                    z:
                      type: string
                  required:
                    - x
                    - y
                    - z
                  description: Each axis's advice as a sentence
                summary:
                  type: string
                  description: What to do, all axes together
                scienceFrequencyGHz:
                  type: number
                gainPercent:
                  type: object
                  properties:
                    x:
                      type: number
                    y:
                      type: number
                    z:
                      type: number
                  required:
                    - x
                    - y
                    - z
                  description: The rise in efficiency that each move should bring, at most 900
                totalGainPercent:
                  type: number
                trusted:
                  type: boolean
                findings:
                  type: array
                  items:
                    $ref: "#/components/schemas/Finding"
                  description: About the advice. The result has findings of its own.
              required:
                - correctionMm
                - uncertaintyMm
                - bestPositionMm
                - action
                - words
                - summary
                - scienceFrequencyGHz
                - gainPercent
                - totalGainPercent
                - trusted
                - findings
              description: What is left to do after those moves
            verdict:
              $ref: "#/components/schemas/Verdict"
          required:
            - secondaryOffsetMm
            - surfaceRmsUm
            - elevationDeg
            - runId
            - revision
            - label
            - date
            - dateSource
            - observedTime
            - createdAt
            - telescope
            - antenna
            - frequencyGHz
            - runCount
            - movesSince
            - focus
            - verdict
          description: As in GET /v1/antennas, whatever the dates
        withheld:
          type: array
          items:
            type: string
          description: "Why advice is left out: what it depends on is damaged"
      required:
        - telescope
        - antenna
        - total
        - entries
        - moves
        - adjustments
        - events
        - latest
        - withheld
    HistoryEntry:
      type: object
      properties:
        secondaryOffsetMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: Where the secondary sits relative to best focus; +z is away from the primary
        surfaceRmsUm:
          type: object
          properties:
            initial:
              type: number
            lateral:
              type: number
            axial:
              type: number
            final:
              type: number
          required:
            - initial
            - lateral
            - axial
            - final
          description: Half the path error over the fit region; initial² = lateral² + axial² + final²
        elevationDeg:
          type:
            - number
            - "null"
          description: The source's mean elevation, where it is known
        runId:
          type: string
        revision:
          type: integer
        label:
          type:
            - string
            - "null"
        date:
          type: string
          format: date
        dateSource:
          type: string
          enum:
            - observed
            - uploaded
          description: "`uploaded`: the run has no date, so its upload's stands in"
        observedTime:
          type:
            - string
            - "null"
          format: date-time
          description: Null unless the time of day is known
        createdAt:
          type: string
          format: date-time
          description: When it was uploaded; this orders the runs that have no time of day
        correctionMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: What the run advised, before any later move
        uncertaintyMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: One standard deviation
        bestPositionMm:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: "Where to set the control system for a distant source: secondaryPositionMm, plus the correction, less any
            refocusMm. Null where secondaryPositionMm is not known, or the result is not trusted."
        action:
          type: object
          properties:
            x:
              type: string
              enum:
                - adjust
                - optional
                - leave
            y:
              type: string
              enum:
                - adjust
                - optional
                - leave
            z:
              type: string
              enum:
                - adjust
                - optional
                - leave
          required:
            - x
            - y
            - z
        trusted:
          type: boolean
        copies:
          type: array
          items:
            type: string
          description: Runs of the same files, which do not count again
      required:
        - secondaryOffsetMm
        - surfaceRmsUm
        - elevationDeg
        - runId
        - revision
        - label
        - date
        - dateSource
        - observedTime
        - createdAt
        - correctionMm
        - uncertaintyMm
        - bestPositionMm
        - action
        - trusted
        - copies
    Adjustment:
      type: object
      properties:
        id:
          type: string
        at:
          type: string
          format: date-time
          description: "Its instant on the timeline: `madeAt`, or else directly after `runId`"
        madeAt:
          type:
            - string
            - "null"
          format: date-time
          description: Null where no time was stated
        runId:
          type:
            - string
            - "null"
          description: The run that it followed
        recordedAt:
          type: string
          format: date-time
        notes:
          type:
            - string
            - "null"
        screwMovesUm:
          type: object
          additionalProperties:
            type: array
            items:
              type: number
          description: By panel's name, how far each screw was moved, in the order and with the sign of panels.json
      required:
        - id
        - at
        - madeAt
        - runId
        - recordedAt
        - notes
        - screwMovesUm
      description: Work that was done on the panels.
    AntennaFocus:
      type: object
      properties:
        quantity:
          type: string
          enum:
            - bestPositionMm
            - correctionMm
          description: What is fitted. Where no run has secondaryPositionMm, it is the move from where the mirror is now.
        elevationDeg:
          type:
            - number
            - "null"
          description: The one asked for; by default the runs' mean
        bestPositionMm:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: At that elevation, if it is the `quantity` and is trusted
        correctionMm:
          type:
            - object
            - "null"
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          description: At that elevation, if it is the `quantity` and is trusted
        uncertaintyMm:
          $ref: "#/components/schemas/Xyz"
        extrapolated:
          type: boolean
        trusted:
          type: boolean
          description: False if a known move showed with its sign reversed
        coefficients:
          type: object
          properties:
            x:
              $ref: "#/components/schemas/AxisFit"
            y:
              $ref: "#/components/schemas/AxisFit"
            z:
              $ref: "#/components/schemas/AxisFit"
          required:
            - x
            - y
            - z
        points:
          type: array
          items:
            type: object
            properties:
              elevationDeg:
                type:
                  - number
                  - "null"
              valueMm:
                type: object
                properties:
                  x:
                    type: number
                  y:
                    type: number
                  z:
                    type: number
                required:
                  - x
                  - y
                  - z
                description: The fit's `quantity`
              uncertaintyMm:
                $ref: "#/components/schemas/Xyz"
              runId:
                type: string
            required:
              - elevationDeg
              - valueMm
              - uncertaintyMm
              - runId
          description: The runs that were fitted
        table:
          type: array
          items:
            type: object
            properties:
              elevationDeg:
                type: number
              valueMm:
                type: object
                properties:
                  x:
                    type: number
                  y:
                    type: number
                  z:
                    type: number
                required:
                  - x
                  - y
                  - z
                description: The fit's `quantity`
              uncertaintyMm:
                $ref: "#/components/schemas/Xyz"
              extrapolated:
                type: boolean
            required:
              - elevationDeg
              - valueMm
              - uncertaintyMm
              - extrapolated
          description: The fit from 0° to 90°
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
        telescope:
          type: string
        antenna:
          $ref: "#/components/schemas/AntennaId"
      required:
        - quantity
        - elevationDeg
        - bestPositionMm
        - correctionMm
        - uncertaintyMm
        - extrapolated
        - trusted
        - coefficients
        - points
        - table
        - warnings
        - findings
        - telescope
        - antenna
    AxisFit:
      type: object
      properties:
        constant:
          $ref: "#/components/schemas/ElevationTerm"
        sin:
          type:
            - object
            - "null"
          properties:
            valueMm:
              type: number
            uncertaintyMm:
              type: number
          required:
            - valueMm
            - uncertaintyMm
          description: Null where the runs cannot bear it
        cos:
          anyOf:
            - $ref: "#/components/schemas/ElevationTerm"
            - type: "null"
        chiSquared:
          type: number
        degreesOfFreedom:
          type: integer
      required:
        - constant
        - sin
        - cos
        - chiSquared
        - degreesOfFreedom
      description: constant + sin · sin E + cos · cos E, at elevation E
    ElevationTerm:
      type: object
      properties:
        valueMm:
          type: number
        uncertaintyMm:
          type: number
      required:
        - valueMm
        - uncertaintyMm
    ScanPlan:
      type: object
      properties:
        dish:
          type: string
        frequencyGHz:
          type: number
        gridSize:
          type: integer
        stepArcmin:
          type: number
          description: On the sky
        extentArcmin:
          type: number
          description: From the first pointing of a row to its last
        resolutionM:
          type: number
        panelResolutionM:
          type:
            - number
            - "null"
          description: What the narrowest panel needs; null for a dish with no panels
        rowsPerVisit:
          type: integer
        visits:
          type: integer
          description: To the source, for calibration
        pointings:
          type: integer
          description: Visits included
        integrationS:
          type: number
        durationS:
          type: number
        snr:
          type: number
          description: Of one pointing on the source
        noiseUm:
          type: number
          description: The RMS thermal noise of the surface map. The atmosphere adds to it.
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
      required:
        - dish
        - frequencyGHz
        - gridSize
        - stepArcmin
        - extentArcmin
        - resolutionM
        - panelResolutionM
        - rowsPerVisit
        - visits
        - pointings
        - integrationS
        - durationS
        - snr
        - noiseUm
        - warnings
        - findings
    AntennaSurface:
      type: object
      properties:
        dish:
          $ref: "#/components/schemas/Dish"
        elevationDeg:
          type:
            - number
            - "null"
          description: At which the surface holds; null if no map's elevation is known
        gravityTerms:
          type: integer
          description: 0 for a plain mean, 1 for a slope with elevation, and 2 for both sin E and cos E
        extrapolated:
          type: boolean
          description: Whether the elevation that was asked for lies outside those of the maps
        frequencyGHz:
          type: number
          description: The maps' weighted mean
        resolutionM:
          type: number
          description: The coarsest map's; the others are smoothed to it
        rmsUm:
          type: number
        noiseUm:
          type: number
          description: The RMS of the error map, widened where the maps disagree by more than their noise
        trueRmsUm:
          type: number
          description: The RMS with the noise taken out in quadrature
        scatterUm:
          type:
            - number
            - "null"
          description: How far one map lies from the fit; null with no more maps than terms
        expectedScatterUm:
          type:
            - number
            - "null"
          description: The same, from their noise alone
        regions:
          type: array
          items:
            $ref: "#/components/schemas/SurfaceRegion"
          description: Significantly high or low places, the largest error first
        maps:
          type: array
          items:
            type: object
            properties:
              runId:
                type: string
              elevationDeg:
                type:
                  - number
                  - "null"
              weight:
                type: number
                description: Its share of the surface. The shares add up to 1, and with gravity some may be negative.
              residualUm:
                type:
                  - number
                  - "null"
                description: The RMS of it less the fit; null where the fit must pass through it
              expectedResidualUm:
                type:
                  - number
                  - "null"
                description: What noise alone would leave
            required:
              - runId
              - elevationDeg
              - weight
              - residualUm
              - expectedResidualUm
          description: Those that are used, oldest first
        leftOut:
          type: array
          items:
            type: object
            properties:
              runId:
                type: string
              reason:
                type: string
            required:
              - runId
              - reason
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
        telescope:
          type: string
        antenna:
          $ref: "#/components/schemas/AntennaId"
        round:
          type: integer
      required:
        - dish
        - elevationDeg
        - gravityTerms
        - extrapolated
        - frequencyGHz
        - resolutionM
        - rmsUm
        - noiseUm
        - trueRmsUm
        - scatterUm
        - expectedScatterUm
        - regions
        - maps
        - leftOut
        - warnings
        - findings
        - telescope
        - antenna
        - round
    Rounds:
      type: object
      properties:
        telescope:
          type: string
        antenna:
          $ref: "#/components/schemas/AntennaId"
        rounds:
          type: array
          items:
            type: object
            properties:
              round:
                type: integer
                description: From 1
              adjustments:
                type: array
                items:
                  $ref: "#/components/schemas/Adjustment"
                description: The panel work that began it
              runs:
                type: array
                items:
                  type: object
                  properties:
                    runId:
                      type: string
                    label:
                      type:
                        - string
                        - "null"
                    date:
                      type: string
                      format: date
                    elevationDeg:
                      type:
                        - number
                        - "null"
                    rmsUm:
                      type: number
                      description: Its noise included
                    usable:
                      type: boolean
                      description: Whether its map is trusted, and is not also a later run's
                  required:
                    - runId
                    - label
                    - date
                    - elevationDeg
                    - rmsUm
                    - usable
              rmsUm:
                type:
                  - number
                  - "null"
                description: The mean of the usable runs'
            required:
              - round
              - adjustments
              - runs
              - rmsUm
          description: Oldest first
      required:
        - telescope
        - antenna
        - rounds
    WorkCheck:
      type: object
      properties:
        rmsBeforeUm:
          type: number
          description: With the noise taken out, as is the next
        rmsAfterUm:
          type: number
        panels:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              siteName:
                type: string
              status:
                type: string
                enum:
                  - as-planned
                  - not-moved
                  - wrong-way
                  - wrong-panel
                  - moved-otherwise
                  - not-planned
                  - too-small
                  - not-measured
                description: "`wrong-panel`: it got another's moves. `moved-otherwise`: no simple mistake fits. `not-planned`: it moved,
                  with no record. `too-small`: the maps cannot tell."
              mistake:
                type: boolean
                description: Whether to look at it
              screw:
                type: string
                description: Where one screw alone was not moved, or was moved the wrong way
              meantFor:
                type: string
                description: The panel whose moves it got
              plannedUm:
                type: array
                items:
                  type: number
                description: For each screw, as recorded
              measuredUm:
                type:
                  - array
                  - "null"
                items:
                  type: number
                description: For each screw, from the maps
            required:
              - name
              - status
              - mistake
              - plannedUm
              - measuredUm
          description: Each that was recorded, and any other that moved. Mistakes come first.
        summary:
          type: string
        warnings:
          type: array
          items:
            type: string
          description: The messages of `findings`
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
      required:
        - rmsBeforeUm
        - rmsAfterUm
        - panels
        - summary
        - warnings
        - findings
    DishList:
      type: object
      properties:
        dishes:
          type: array
          items:
            $ref: "#/components/schemas/BuiltInDish"
      required:
        - dishes
    BuiltInDish:
      type: object
      properties:
        id:
          type: string
          description: What to give as `dish`
        dish:
          $ref: "#/components/schemas/Dish"
        telescope:
          type: string
          description: The telescope of a run that names none, if that is not the dish's name
        source:
          type: string
        assumed:
          type: array
          items:
            type: string
          description: What the source does not say
      required:
        - id
        - dish
        - source
        - assumed
    TelescopeList:
      type: object
      properties:
        telescopes:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
              updatedAt:
                type: string
                format: date-time
              dishes:
                type: array
                items:
                  type: string
                description: The names of the dishes that its settings give
              antennas:
                type: array
                items:
                  type: string
                description: Those with settings of their own
            required:
              - name
              - updatedAt
              - dishes
              - antennas
          description: By name
      required:
        - telescopes
    TelescopeSettings:
      type: object
      properties:
        dish:
          anyOf:
            - type: string
            - $ref: "#/components/schemas/Dish"
          description: Without it, the CARMA antenna number decides
        transmitter:
          type: object
          properties:
            rangeM:
              type: number
              minimum: 1
            rangeUncertaintyM:
              type: number
              minimum: 0
              description: One standard deviation; by default 0.1 % of the range
            refocusMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: How far the secondary was moved out for it
            refocusYMm:
              type: number
              minimum: -2000
              maximum: 2000
              description: And along +y, as an offset dish needs
          required:
            - rangeM
          additionalProperties: false
        fitRegion:
          $ref: "#/components/schemas/FitRegion"
        actuators:
          type: object
          properties:
            turnDeg:
              type: object
              properties:
                x:
                  type: number
                  minimum: -180
                  maximum: 180
                y:
                  type: number
                  minimum: -180
                  maximum: 180
                z:
                  type: number
                  minimum: -180
                  maximum: 180
              additionalProperties: false
              description: Their axes are the dish's, turned right-handedly about its x, then its y, then its z
            pivotM:
              type: object
              properties:
                x:
                  type: number
                  minimum: -1000
                  maximum: 1000
                y:
                  type: number
                  minimum: -1000
                  maximum: 1000
                z:
                  type: number
                  minimum: -1000
                  maximum: 1000
              required:
                - z
              additionalProperties: false
              description: The mirror tilts about this point, and does not slide. From the prime focus, in the dish's axes.
          additionalProperties: false
          description: In place of the dish's own
        removeDiffraction:
          type: boolean
          description: By default the secondary's ripple is removed below 50 GHz
        selfCalibrate:
          type: boolean
          description: By default the atmosphere is solved for where that helps
        secondaryPositionMm:
          type: object
          properties:
            x:
              type: number
            y:
              type: number
            z:
              type: number
          required:
            - x
            - y
            - z
          additionalProperties: false
          description: Where the control system had the mirror during the scan, along its `actuators` if it has them
        scienceFrequencyGHz:
          type: number
          minimum: 0.1
          maximum: 10000
          description: Where the gain, and so the action, is judged unless a request says otherwise; 230 by default
        excludeReferences:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
        keepReferences:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
          description: References to use even if they look like outliers
        excludeWindows:
          type: array
          items:
            type: integer
            minimum: 0
            maximum: 65535
          maxItems: 256
        flags:
          type: array
          items:
            type: object
            properties:
              windows:
                type: array
                items:
                  type: integer
                  minimum: 0
                  maximum: 65535
                maxItems: 256
              references:
                type: array
                items:
                  $ref: "#/components/schemas/AntennaId"
                maxItems: 256
              lines:
                type: array
                items:
                  type: number
                  minimum: 0
                description: The first and last line of the window's file
              timeS:
                type: array
                items:
                  type: number
                  minimum: 0
                description: From and to, in seconds since the scan's first sample
            additionalProperties: false
          maxItems: 1000
          description: Samples to leave out. Each entry names those that match all its keys.
        frequencyGHz:
          type: number
          minimum: 0.1
          maximum: 2000
          description: The observing frequency, for files that do not say
        stepArcmin:
          type: number
          exclusiveMinimum: 0
          maximum: 600
          description: The grid's step, for files that do not say
        columns:
          type: array
          items:
            type: string
            maxLength: 100
          minItems: 4
          maxItems: 256
          description: The columns of a table with no header, in order, as in "pha (rad)". "-" skips one.
        offsets:
          type: string
          enum:
            - sky
            - azel
            - mount
          description: daz is an angle on the sky (the default), or the mount moved by daz / cos el, or it moved by daz
        elevationDeg:
          type: number
          minimum: -10
          maximum: 90
          description: The source's mean elevation
        source:
          type: object
          properties:
            azimuthDeg:
              type: number
              minimum: -720
              maximum: 720
            elevationDeg:
              type: number
              minimum: -10
              maximum: 90
          required:
            - azimuthDeg
            - elevationDeg
          additionalProperties: false
          description: Where a fixed source is, for a table of absolute angles
        conjugate:
          type: boolean
          description: The files have the other sign of phase
        flipAzimuth:
          type: boolean
          description: The files have the other sign of azimuth offset
        flipElevation:
          type: boolean
          description: The files have the other sign of elevation offset
        label:
          type: string
          maxLength: 200
        notes:
          type: string
          maxLength: 2000
        telescope:
          type: string
          minLength: 1
          maxLength: 100
          description: By default CARMA, or the name of another dish
        antenna:
          anyOf:
            - type: integer
              minimum: 0
              maximum: 99999
            - type: string
              pattern: ^(?!\d+$)[A-Za-z0-9][\w-]{0,31}$
          description: The antenna under test, for files that do not say
        antennas:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/ReductionOptions"
          description: Options for single antennas, by number or name. They win over the same keys for all.
        excludeAntennas:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          maxItems: 256
          description: Antennas under test to leave out
        onlyAntennas:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          minItems: 1
          maxItems: 256
          description: The antennas under test to reduce; by default all
        onlyReferences:
          type: array
          items:
            $ref: "#/components/schemas/AntennaId"
          minItems: 1
          maxItems: 256
          description: "Of a data set: the reference antennas to read"
        spectralWindows:
          type: array
          items:
            type: integer
            minimum: 0
          minItems: 1
          maxItems: 4096
          description: "Of a data set: those to read, from 0 in a MeasurementSet and 1 in Miriad"
        channels:
          type: array
          items:
            type: integer
            minimum: 0
          minItems: 1
          maxItems: 4096
          description: "Of a data set: the first and last to read in each spectral window, counted as those are"
        scans:
          type: array
          items:
            type: integer
            minimum: 0
          minItems: 1
          maxItems: 4096
          description: "Of a data set: the numbers of the scans to read"
        dataColumn:
          type: string
          minLength: 1
          maxLength: 100
          description: "Of a MeasurementSet: by default CORRECTED_DATA if it is there, else DATA"
        map:
          type: integer
          minimum: 1
          description: "Of a data set that maps an antenna several times: only this map, from 1"
      additionalProperties: false
      description: What a telescope's runs start from. Their own keys win.
  parameters: {}
paths:
  /v1/health:
    get:
      tags:
        - Service
      security: []
      operationId: getHealth
      summary: Check that the service answers, and can store what it is sent
      responses:
        "200":
          description: It can
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                  version:
                    type: string
                required:
                  - status
                  - version
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/openapi.json:
    get:
      tags:
        - Service
      security: []
      operationId: getOpenApi
      summary: Get this description of the API
      responses:
        "200":
          description: An OpenAPI 3.1 document
          content:
            application/json:
              schema:
                type: object
                properties:
                  openapi:
                    type: string
                required:
                  - openapi
                additionalProperties: {}
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs:
    post:
      operationId: createRun
      tags:
        - Uploading
      summary: Upload a run
      description: The body is a form with files under any field names, one tar, tar.gz or zip, or one plain file. Any key of
        run.json may also be a parameter, as in `dish=vla&transmitter.rangeM=202`. A key inside an object leaves the
        object's other keys as they are.
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: The file's name, as Content-Disposition may also give it
          required: false
          description: The file's name, as Content-Disposition may also give it
          name: name
          in: query
        - schema:
            type: string
            description: JSON with keys of run.json, which replace those in the upload
          required: false
          description: JSON with keys of run.json, which replace those in the upload
          name: settings
          in: query
        - schema:
            type: number
            minimum: 0
            description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          required: false
          description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          name: wait
          in: query
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
          multipart/form-data:
            schema:
              type: object
              additionalProperties:
                type: string
                format: binary
      responses:
        "200":
          description: The run finished within `wait`
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "202":
          description: The run is processing
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "408":
          description: The body stopped arriving
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "415":
          description: The body is not a form, an archive or a plain file, or it was damaged on the way
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "429":
          description: Too many requests; see Retry-After
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listRuns
      tags:
        - Runs
      summary: List runs, newest first
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 100
            description: Runs in a page; 20 by default
          required: false
          description: Runs in a page; 20 by default
          name: limit
          in: query
        - schema:
            type: string
            pattern: ^\d{14}\.[a-z0-9-]{1,64}$
          required: false
          name: cursor
          in: query
      responses:
        "200":
          description: One page
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunList"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/uploads:
    post:
      operationId: createUpload
      tags:
        - Uploading
      summary: Get a signed form for a large upload
      description: The first of two steps. The second sends one archive or plain file straight to the store, and starts the
        run. The body may hold settings. Any key of run.json may also be a parameter, as in
        `dish=vla&transmitter.rangeM=202`. A key inside an object leaves the object's other keys as they are.
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: The file's name, as Content-Disposition may also give it
          required: false
          description: The file's name, as Content-Disposition may also give it
          name: name
          in: query
        - schema:
            type: string
            description: JSON with keys of run.json, which replace those in the upload
          required: false
          description: JSON with keys of run.json, which replace those in the upload
          name: settings
          in: query
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SettingsOverrides"
      responses:
        "201":
          description: The form, valid for 15 minutes
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Upload"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}:
    get:
      operationId: getRun
      tags:
        - Runs
      summary: Get a run's progress and each antenna's summary
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: number
            minimum: 0
            description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          required: false
          description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          name: wait
          in: query
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          required: false
          description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The run
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    patch:
      operationId: editRun
      tags:
        - Runs
      summary: Correct a run's label, date or notes
      description: Nothing is reduced again. The run takes its new place in each antenna's history.
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` answers a `question` with yes"
          required: false
          description: "`true` answers a `question` with yes"
          name: confirm
          in: query
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                label:
                  anyOf:
                    - type: string
                      maxLength: 200
                    - type: "null"
                observedAt:
                  description: A date, or a date and time; in UTC unless it has a zone
                  type:
                    - string
                    - "null"
                notes:
                  anyOf:
                    - type: string
                      maxLength: 2000
                    - type: "null"
              additionalProperties: false
              description: A key that is left out stays as it is. Null restores what was uploaded.
      responses:
        "200":
          description: The run
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteRun
      tags:
        - Runs
      summary: Delete a run
      description: With its uploaded or copied files, all its results, and its place in each antenna's history.
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
      responses:
        "204":
          description: It is gone
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/report.html:
    get:
      operationId: getReport
      tags:
        - Runs
      summary: Get a run's report
      description: One file, with its pictures inside. Its advice is what is left after any recorded moves. Where the size of
        an answer is limited, a large array's report leaves out the least needed pictures, and says so.
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: string
            description: Report on this antenna only
          required: false
          description: Report on this antenna only
          name: antenna
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          required: false
          description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          name: scienceFrequencyGHz
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
      responses:
        "200":
          description: The report
          content:
            text/html:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/summary.csv:
    get:
      operationId: getRunCsv
      tags:
        - Runs
      summary: Get a run's table as CSV
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          required: false
          description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: One row for each antenna that has a result
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}:
    get:
      operationId: getAntenna
      tags:
        - Results
      summary: Get an antenna's full result
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          required: false
          description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The result, and what it was made from
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Antenna"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/focus:
    get:
      operationId: getFocus
      tags:
        - Results
      summary: Get the move to make with the secondary or feed
      description: As this run measured it. Act on `verdict`, which allows for recorded moves and later scans.
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          required: false
          description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The recommendation
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/FocusRecommendation"
                  - type: object
                    properties:
                      verdict:
                        $ref: "#/components/schemas/Verdict"
                    required:
                      - verdict
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/maps/{file}:
    get:
      operationId: getMap
      tags:
        - Maps
      summary: Get a map, as KIND.FORMAT
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            enum:
              - surface.png
              - surface.svg
              - surface.json
              - surface.csv
              - surface.fits
              - amplitude.png
              - amplitude.svg
              - amplitude.json
              - amplitude.csv
              - amplitude.fits
              - path.png
              - path.svg
              - path.json
              - path.csv
              - path.fits
              - noise.png
              - noise.svg
              - noise.json
              - noise.csv
              - noise.fits
              - beam-amplitude.png
              - beam-amplitude.svg
              - beam-amplitude.json
              - beam-amplitude.csv
              - beam-amplitude.fits
              - beam-phase.png
              - beam-phase.svg
              - beam-phase.json
              - beam-phase.csv
              - beam-phase.fits
          required: true
          name: file
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 0
            description: By default, all windows combined
          required: false
          description: By default, all windows combined
          name: window
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: The map, seen from the front
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
            application/json:
              schema:
                $ref: "#/components/schemas/Map"
            text/csv:
              schema:
                type: string
                format: binary
            application/fits:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/plots/{file}:
    get:
      operationId: getPlot
      tags:
        - Maps
      summary: Get a plot, as KIND.FORMAT
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            enum:
              - central-pointings.png
              - central-pointings.svg
              - efficiency.png
              - efficiency.svg
              - scan-path.png
              - scan-path.svg
          required: true
          name: file
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 0
            description: For the central pointings and the scan's path; by default the first
          required: false
          description: For the central pointings and the scan's path; by default the first
          name: window
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: The plot
          content:
            image/png:
              schema:
                type: string
                format: binary
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/panels.json:
    get:
      operationId: getPanelsJSON
      tags:
        - Panels
      summary: Get each panel's screw moves as JSON
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PanelReport"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/panels.csv:
    get:
      operationId: getPanelsCSV
      tags:
        - Panels
      summary: Get each panel's screw moves as CSV
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/panels.png:
    get:
      operationId: getPanelsPNG
      tags:
        - Panels
      summary: Get each panel's screw moves as PNG
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/panels.svg:
    get:
      operationId: getPanelsSVG
      tags:
        - Panels
      summary: Get each panel's screw moves as SVG
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/worksheet.html:
    get:
      operationId: getWorkSheet
      tags:
        - Panels
      summary: Get the crew's work sheet as HTML
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: string
            enum:
              - um
              - mils
              - turns
            description: By default um, or turns if a pitch is given here or by the dish
          required: false
          description: By default um, or turns if a pitch is given here or by the dish
          name: unit
          in: query
        - schema:
            type: number
            minimum: 0.01
            maximum: 100
            description: How far one turn moves a screw
          required: false
          description: How far one turn moves a screw
          name: pitchMm
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 360
            description: Turns are rounded to 1/this; the dish's, or 12
          required: false
          description: Turns are rounded to 1/this; the dish's, or 12
          name: stepsPerTurn
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 100000
            description: Only panels with so large a move; 10 by default
          required: false
          description: Only panels with so large a move; 10 by default
          name: minMoveUm
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only this ring
          required: false
          description: Only this ring
          name: ring
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only so many panels, those with the largest moves
          required: false
          description: Only so many panels, those with the largest moves
          name: worst
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Give the efficiency here too
          required: false
          description: Give the efficiency here too
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The moves worth making, and what they should gain
          content:
            text/html:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/worksheet.csv:
    get:
      operationId: getWorkSheetCSV
      tags:
        - Panels
      summary: Get the crew's work sheet as CSV
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: string
            enum:
              - um
              - mils
              - turns
            description: By default um, or turns if a pitch is given here or by the dish
          required: false
          description: By default um, or turns if a pitch is given here or by the dish
          name: unit
          in: query
        - schema:
            type: number
            minimum: 0.01
            maximum: 100
            description: How far one turn moves a screw
          required: false
          description: How far one turn moves a screw
          name: pitchMm
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 360
            description: Turns are rounded to 1/this; the dish's, or 12
          required: false
          description: Turns are rounded to 1/this; the dish's, or 12
          name: stepsPerTurn
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 100000
            description: Only panels with so large a move; 10 by default
          required: false
          description: Only panels with so large a move; 10 by default
          name: minMoveUm
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only this ring
          required: false
          description: Only this ring
          name: ring
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only so many panels, those with the largest moves
          required: false
          description: Only so many panels, those with the largest moves
          name: worst
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Give the efficiency here too
          required: false
          description: Give the efficiency here too
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The moves worth making, and what they should gain
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/worksheet.json:
    get:
      operationId: getWorkSheetJSON
      tags:
        - Panels
      summary: Get the crew's work sheet as JSON
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: string
            enum:
              - um
              - mils
              - turns
            description: By default um, or turns if a pitch is given here or by the dish
          required: false
          description: By default um, or turns if a pitch is given here or by the dish
          name: unit
          in: query
        - schema:
            type: number
            minimum: 0.01
            maximum: 100
            description: How far one turn moves a screw
          required: false
          description: How far one turn moves a screw
          name: pitchMm
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 360
            description: Turns are rounded to 1/this; the dish's, or 12
          required: false
          description: Turns are rounded to 1/this; the dish's, or 12
          name: stepsPerTurn
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 100000
            description: Only panels with so large a move; 10 by default
          required: false
          description: Only panels with so large a move; 10 by default
          name: minMoveUm
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only this ring
          required: false
          description: Only this ring
          name: ring
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only so many panels, those with the largest moves
          required: false
          description: Only so many panels, those with the largest moves
          name: worst
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Give the efficiency here too
          required: false
          description: Give the efficiency here too
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The sheet's moves, to record as panel work
          content:
            application/json:
              schema:
                type: object
                properties:
                  elevationDeg:
                    type:
                      - number
                      - "null"
                    description: At which the moves level the dish
                  warnings:
                    type: array
                    items:
                      type: string
                    description: To read before the work
                  screwMovesUm:
                    type: object
                    additionalProperties:
                      type: array
                      items:
                        type: number
                        minimum: -100000
                        maximum: 100000
                      maxItems: 32
                    description: By panel's name, each screw's move, in the order of panels.json. Positive raises the panel.
                required:
                  - screwMovesUm
                additionalProperties: false
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/panels.json:
    get:
      operationId: getSurfacePanelsJSON
      tags:
        - Panels
      summary: Get each panel's screw moves, from an antenna's runs, as JSON
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/PanelReport"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/panels.csv:
    get:
      operationId: getSurfacePanelsCSV
      tags:
        - Panels
      summary: Get each panel's screw moves, from an antenna's runs, as CSV
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/panels.png:
    get:
      operationId: getSurfacePanelsPNG
      tags:
        - Panels
      summary: Get each panel's screw moves, from an antenna's runs, as PNG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/panels.svg:
    get:
      operationId: getSurfacePanelsSVG
      tags:
        - Panels
      summary: Get each panel's screw moves, from an antenna's runs, as SVG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: For a dish whose description has panels
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/worksheet.html:
    get:
      operationId: getSurfaceWorkSheet
      tags:
        - Panels
      summary: Get the crew's work sheet, from an antenna's runs, as HTML
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            type: string
            enum:
              - um
              - mils
              - turns
            description: By default um, or turns if a pitch is given here or by the dish
          required: false
          description: By default um, or turns if a pitch is given here or by the dish
          name: unit
          in: query
        - schema:
            type: number
            minimum: 0.01
            maximum: 100
            description: How far one turn moves a screw
          required: false
          description: How far one turn moves a screw
          name: pitchMm
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 360
            description: Turns are rounded to 1/this; the dish's, or 12
          required: false
          description: Turns are rounded to 1/this; the dish's, or 12
          name: stepsPerTurn
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 100000
            description: Only panels with so large a move; 10 by default
          required: false
          description: Only panels with so large a move; 10 by default
          name: minMoveUm
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only this ring
          required: false
          description: Only this ring
          name: ring
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only so many panels, those with the largest moves
          required: false
          description: Only so many panels, those with the largest moves
          name: worst
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Give the efficiency here too
          required: false
          description: Give the efficiency here too
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The moves worth making, and what they should gain
          content:
            text/html:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/worksheet.csv:
    get:
      operationId: getSurfaceWorkSheetCSV
      tags:
        - Panels
      summary: Get the crew's work sheet, from an antenna's runs, as CSV
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            type: string
            enum:
              - um
              - mils
              - turns
            description: By default um, or turns if a pitch is given here or by the dish
          required: false
          description: By default um, or turns if a pitch is given here or by the dish
          name: unit
          in: query
        - schema:
            type: number
            minimum: 0.01
            maximum: 100
            description: How far one turn moves a screw
          required: false
          description: How far one turn moves a screw
          name: pitchMm
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 360
            description: Turns are rounded to 1/this; the dish's, or 12
          required: false
          description: Turns are rounded to 1/this; the dish's, or 12
          name: stepsPerTurn
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 100000
            description: Only panels with so large a move; 10 by default
          required: false
          description: Only panels with so large a move; 10 by default
          name: minMoveUm
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only this ring
          required: false
          description: Only this ring
          name: ring
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only so many panels, those with the largest moves
          required: false
          description: Only so many panels, those with the largest moves
          name: worst
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Give the efficiency here too
          required: false
          description: Give the efficiency here too
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The moves worth making, and what they should gain
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/worksheet.json:
    get:
      operationId: getSurfaceWorkSheetJSON
      tags:
        - Panels
      summary: Get the crew's work sheet, from an antenna's runs, as JSON
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            type: string
            enum:
              - um
              - mils
              - turns
            description: By default um, or turns if a pitch is given here or by the dish
          required: false
          description: By default um, or turns if a pitch is given here or by the dish
          name: unit
          in: query
        - schema:
            type: number
            minimum: 0.01
            maximum: 100
            description: How far one turn moves a screw
          required: false
          description: How far one turn moves a screw
          name: pitchMm
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 360
            description: Turns are rounded to 1/this; the dish's, or 12
          required: false
          description: Turns are rounded to 1/this; the dish's, or 12
          name: stepsPerTurn
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 100000
            description: Only panels with so large a move; 10 by default
          required: false
          description: Only panels with so large a move; 10 by default
          name: minMoveUm
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only this ring
          required: false
          description: Only this ring
          name: ring
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Only so many panels, those with the largest moves
          required: false
          description: Only so many panels, those with the largest moves
          name: worst
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Give the efficiency here too
          required: false
          description: Give the efficiency here too
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: The sheet's moves, to record as panel work
          content:
            application/json:
              schema:
                type: object
                properties:
                  elevationDeg:
                    type:
                      - number
                      - "null"
                    description: At which the moves level the dish
                  warnings:
                    type: array
                    items:
                      type: string
                    description: To read before the work
                  screwMovesUm:
                    type: object
                    additionalProperties:
                      type: array
                      items:
                        type: number
                        minimum: -100000
                        maximum: 100000
                      maxItems: 32
                    description: By panel's name, each screw's move, in the order of panels.json. Positive raises the panel.
                required:
                  - screwMovesUm
                additionalProperties: false
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/revisions:
    post:
      operationId: reduceAgain
      tags:
        - Reducing again
      summary: Reduce a run again with other settings
      description: Each key replaces that of the upload, and null removes it, so this also mends a run that failed for want of
        a setting. Those given for earlier revisions are dropped, so `{}` restores the run as uploaded. A stored
        telescope is taken as it is now, unless `antenna` is given. Earlier results stay readable with `revision`.
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: number
            minimum: 0
            description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          required: false
          description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          name: wait
          in: query
        - schema:
            type: string
            description: Change this antenna's settings only
          required: false
          description: Change this antenna's settings only
          name: antenna
          in: query
        - schema:
            type: integer
            minimum: 1
            description: Refuse unless this is the newest revision, so as to undo nobody's change
          required: false
          description: Refuse unless this is the newest revision, so as to undo nobody's change
          name: after
          in: query
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/SettingsOverrides"
      responses:
        "200":
          description: The run finished within `wait`
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "202":
          description: The run is processing
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: Someone else changed it first
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/retry:
    post:
      operationId: retryRun
      tags:
        - Reducing again
      summary: Try again whatever crashed, timed out or ran out of memory
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: number
            minimum: 0
            description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          required: false
          description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          name: wait
          in: query
      responses:
        "200":
          description: The run finished within `wait`
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "202":
          description: The run is processing
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/finish:
    post:
      operationId: finishRun
      tags:
        - Uploading
      summary: Stop waiting for a copied run's missing files
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: number
            minimum: 0
            description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          required: false
          description: "Seconds to wait for the run to finish: at most 25 on AWS, and 600 locally"
          name: wait
          in: query
      responses:
        "200":
          description: The run finished within `wait`
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "202":
          description: The run is processing
          headers:
            Location:
              description: The run's path
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Run"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/comparison:
    get:
      operationId: compareRuns
      tags:
        - Comparing and tracking
      summary: Compare two runs of an antenna
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
            description: The run to subtract, as a rule the earlier one; it may be this run
          required: true
          description: The run to subtract, as a rule the earlier one; it may be this run
          name: baseline
          in: query
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 1
            description: By default the baseline's newest
          required: false
          description: By default the baseline's newest
          name: baselineRevision
          in: query
        - schema:
            type: string
            description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
              else the recorded moves.
          required: false
          description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
            else the recorded moves.
          name: moveMm
          in: query
      responses:
        "200":
          description: What changed since the baseline
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/RunComparison"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/difference.png:
    get:
      operationId: getDifferencePNG
      tags:
        - Comparing and tracking
      summary: Get the difference of two runs' surface maps as PNG
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
            description: The run to subtract, as a rule the earlier one; it may be this run
          required: true
          description: The run to subtract, as a rule the earlier one; it may be this run
          name: baseline
          in: query
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 1
            description: By default the baseline's newest
          required: false
          description: By default the baseline's newest
          name: baselineRevision
          in: query
        - schema:
            type: string
            description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
              else the recorded moves.
          required: false
          description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
            else the recorded moves.
          name: moveMm
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
      responses:
        "200":
          description: This run's surface minus the baseline's, in µm
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/difference.svg:
    get:
      operationId: getDifferenceSVG
      tags:
        - Comparing and tracking
      summary: Get the difference of two runs' surface maps as SVG
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
            description: The run to subtract, as a rule the earlier one; it may be this run
          required: true
          description: The run to subtract, as a rule the earlier one; it may be this run
          name: baseline
          in: query
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 1
            description: By default the baseline's newest
          required: false
          description: By default the baseline's newest
          name: baselineRevision
          in: query
        - schema:
            type: string
            description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
              else the recorded moves.
          required: false
          description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
            else the recorded moves.
          name: moveMm
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
      responses:
        "200":
          description: This run's surface minus the baseline's, in µm
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/difference.json:
    get:
      operationId: getDifferenceJSON
      tags:
        - Comparing and tracking
      summary: Get the difference of two runs' surface maps as JSON
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
            description: The run to subtract, as a rule the earlier one; it may be this run
          required: true
          description: The run to subtract, as a rule the earlier one; it may be this run
          name: baseline
          in: query
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 1
            description: By default the baseline's newest
          required: false
          description: By default the baseline's newest
          name: baselineRevision
          in: query
        - schema:
            type: string
            description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
              else the recorded moves.
          required: false
          description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
            else the recorded moves.
          name: moveMm
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
      responses:
        "200":
          description: This run's surface minus the baseline's, in µm
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Map"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/difference.csv:
    get:
      operationId: getDifferenceCSV
      tags:
        - Comparing and tracking
      summary: Get the difference of two runs' surface maps as CSV
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
            description: The run to subtract, as a rule the earlier one; it may be this run
          required: true
          description: The run to subtract, as a rule the earlier one; it may be this run
          name: baseline
          in: query
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 1
            description: By default the baseline's newest
          required: false
          description: By default the baseline's newest
          name: baselineRevision
          in: query
        - schema:
            type: string
            description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
              else the recorded moves.
          required: false
          description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
            else the recorded moves.
          name: moveMm
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
      responses:
        "200":
          description: This run's surface minus the baseline's, in µm
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/antennas/{antenna}/difference.fits:
    get:
      operationId: getDifferenceFITS
      tags:
        - Comparing and tracking
      summary: Get the difference of two runs' surface maps as FITS
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
            description: The run to subtract, as a rule the earlier one; it may be this run
          required: true
          description: The run to subtract, as a rule the earlier one; it may be this run
          name: baseline
          in: query
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
        - schema:
            type: integer
            minimum: 1
            description: By default the baseline's newest
          required: false
          description: By default the baseline's newest
          name: baselineRevision
          in: query
        - schema:
            type: string
            description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
              else the recorded moves.
          required: false
          description: The known move since the baseline, as x,y,z. By default it comes from the runs' secondaryPositionMm, or
            else the recorded moves.
          name: moveMm
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
      responses:
        "200":
          description: This run's surface minus the baseline's, in µm
          content:
            application/fits:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas:
    get:
      operationId: listAntennas
      tags:
        - Comparing and tracking
      summary: Get the latest recommendation for each antenna
      description: "That of the scan observed last, less the moves recorded since. Poll it with If-None-Match: a 304 costs one
        listing of the store."
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: By default, all
          required: false
          description: By default, all
          name: telescope
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          required: false
          description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          name: scienceFrequencyGHz
          in: query
      responses:
        "200":
          description: By telescope and antenna
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Latest"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/history:
    get:
      operationId: getHistory
      tags:
        - Comparing and tracking
      summary: Get an antenna's focus and RMS by observing time, and its moves
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 10000
            description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          required: false
          description: Where the gain, and so the action, is judged; by default the run's or its telescope's, or else 230
          name: scienceFrequencyGHz
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 2000
            description: How many of the latest to give; 1000 by default
          required: false
          description: How many of the latest to give; 1000 by default
          name: limit
          in: query
      responses:
        "200":
          description: One entry for each run, from its newest revision
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/History"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/moves:
    post:
      operationId: recordMove
      tags:
        - Comparing and tracking
      summary: Record a move of the secondary or feed
      description: The antenna's latest recommendation is then what is left to do. Leave out any refocus for a transmitter. A
        move that looks like a duplicate, or is very large, gets a 409 with a `question`. One with a new Idempotency-Key
        is no duplicate, unless `confirm=false` asks for the test.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` answers a `question` with yes"
          required: false
          description: "`true` answers a `question` with yes"
          name: confirm
          in: query
        - schema:
            type: string
            minLength: 1
            maxLength: 255
            description: A request sent again with it is recorded once
          required: false
          description: A request sent again with it is recorded once
          name: idempotency-key
          in: header
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                moveMm:
                  description: In the axes of a correction. An axis that is left out did not move. Give this or `actuatorMove`.
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -2000
                      maximum: 2000
                    y:
                      type: number
                      minimum: -2000
                      maximum: 2000
                    z:
                      type: number
                      minimum: -2000
                      maximum: 2000
                  additionalProperties: false
                actuatorMove:
                  description: "For a dish with `actuators`: by the names in the advice's `actuators`"
                  type: object
                  propertyNames:
                    type: string
                    enum:
                      - xMm
                      - yMm
                      - zMm
                      - tiltXArcmin
                      - tiltYArcmin
                  additionalProperties:
                    type: number
                madeAt:
                  description: The date and time, in UTC unless it has a zone
                  type: string
                runId:
                  description: The run that it followed. Without `madeAt`, the latest by default.
                  type: string
                notes:
                  type: string
                  maxLength: 2000
              additionalProperties: false
      responses:
        "201":
          description: The record
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Move"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listMoves
      tags:
        - Comparing and tracking
      summary: List an antenna's records of a move
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
      responses:
        "200":
          description: Oldest first
          content:
            application/json:
              schema:
                type: object
                properties:
                  moves:
                    type: array
                    items:
                      $ref: "#/components/schemas/Move"
                required:
                  - moves
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/moves/{move}:
    patch:
      operationId: editMove
      tags:
        - Comparing and tracking
      summary: Correct a record of a move
      description: It keeps its place on the timeline, unless `madeAt` or `runId` gives it another.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            maxLength: 64
          required: true
          name: move
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` answers a `question` with yes"
          required: false
          description: "`true` answers a `question` with yes"
          name: confirm
          in: query
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                moveMm:
                  description: In the axes of a correction. An axis that is left out did not move. Give this or `actuatorMove`.
                  type: object
                  properties:
                    x:
                      type: number
                      minimum: -2000
                      maximum: 2000
                    y:
                      type: number
                      minimum: -2000
                      maximum: 2000
                    z:
                      type: number
                      minimum: -2000
                      maximum: 2000
                  additionalProperties: false
                actuatorMove:
                  description: "For a dish with `actuators`: by the names in the advice's `actuators`"
                  type: object
                  propertyNames:
                    type: string
                    enum:
                      - xMm
                      - yMm
                      - zMm
                      - tiltXArcmin
                      - tiltYArcmin
                  additionalProperties:
                    type: number
                madeAt:
                  anyOf:
                    - description: The date and time, in UTC unless it has a zone
                      type: string
                    - type: "null"
                runId:
                  description: The run that it followed. Without `madeAt`, the latest by default.
                  type: string
                notes:
                  anyOf:
                    - type: string
                      maxLength: 2000
                    - type: "null"
              additionalProperties: false
              description: A key that is left out stays as it is. Null takes a time or a note away.
      responses:
        "200":
          description: The record
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Move"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: takeMoveBack
      tags:
        - Comparing and tracking
      summary: Take back a record of a move
      description: For what was not done. What was done and then undone needs two records.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            maxLength: 64
          required: true
          name: move
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
      responses:
        "204":
          description: It is gone
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/focus:
    get:
      operationId: getFocusByElevation
      tags:
        - Comparing and tracking
      summary: Get the best position at an elevation
      description: From a fit to the antenna's trusted runs. Read `findings` before applying it.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 90
            description: Between the table's rows; 5 by default
          required: false
          description: Between the table's rows; 5 by default
          name: stepDeg
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: By default the runs' mean
          required: false
          description: By default the runs' mean
          name: elevationDeg
          in: query
      responses:
        "200":
          description: The position, and the fit behind it
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AntennaFocus"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/focus.csv:
    get:
      operationId: getFocusByElevationCSV
      tags:
        - Comparing and tracking
      summary: Get focus against elevation as a look-up table
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 90
            description: Between the table's rows; 5 by default
          required: false
          description: Between the table's rows; 5 by default
          name: stepDeg
          in: query
      responses:
        "200":
          description: From 0° to 90°
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/focus.png:
    get:
      operationId: getFocusByElevationPNG
      tags:
        - Comparing and tracking
      summary: Get focus against elevation as PNG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: The runs and the fit
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/focus.svg:
    get:
      operationId: getFocusByElevationSVG
      tags:
        - Comparing and tracking
      summary: Get focus against elevation as SVG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: The runs and the fit
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/plan:
    get:
      operationId: getPlan
      tags:
        - Campaign
      summary: Plan a scan
      parameters:
        - schema:
            type: string
            maxLength: 100
            description: A built-in dish
          required: false
          description: A built-in dish
          name: dish
          in: query
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: In place of that, a stored telescope that has a dish
          required: false
          description: In place of that, a stored telescope that has a dish
          name: telescope
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 2000
            description: The highest in the band
          required: true
          description: The highest in the band
          name: frequencyGHz
          in: query
        - schema:
            type: integer
            minimum: 7
            maximum: 257
            description: Pointings along each side
          required: false
          description: Pointings along each side
          name: gridSize
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 100
            description: In place of the grid's size. With neither, that which the panels need.
          required: false
          description: In place of the grid's size. With neither, that which the panels need.
          name: resolutionM
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 3600
            description: On each pointing; 5 by default
          required: false
          description: On each pointing; 5 by default
          name: integrationS
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 3600
            description: From one pointing to the next; 6.5 by default
          required: false
          description: From one pointing to the next; 6.5 by default
          name: overheadS
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 257
            description: Rows between visits to the source; 1 by default
          required: false
          description: Rows between visits to the source; 1 by default
          name: rowsPerVisit
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000000
            description: The signal-to-noise ratio of one pointing on the source, all baselines and windows together; 1000 by
              default
          required: false
          description: The signal-to-noise ratio of one pointing on the source, all baselines and windows together; 1000 by default
          name: snr
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000000
            description: With the SEFD and the bandwidth, in place of the signal-to-noise ratio
          required: false
          description: With the SEFD and the bandwidth, in place of the signal-to-noise ratio
          name: fluxJy
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000000000
            description: The geometric mean of the antenna's and a reference's
          required: false
          description: The geometric mean of the antenna's and a reference's
          name: sefdJy
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000
            description: Of all windows and polarisations together
          required: false
          description: Of all windows and polarisations together
          name: bandwidthMHz
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            description: How many reference antennas there are; 1 by default
          required: false
          description: How many reference antennas there are; 1 by default
          name: references
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 36000
            description: The source's diameter
          required: false
          description: The source's diameter
          name: sourceArcsec
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 10000000
            description: The longest to a reference; by default the dish's diameter
          required: false
          description: The longest to a reference; by default the dish's diameter
          name: baselineM
          in: query
        - schema:
            type: number
            minimum: 1
            maximum: 1000000000000
            description: To a transmitter
          required: false
          description: To a transmitter
          name: rangeM
          in: query
      responses:
        "200":
          description: Its grid, time and noise
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/ScanPlan"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/plan.csv:
    get:
      operationId: getPlanCSV
      tags:
        - Campaign
      summary: Get a planned scan's pointings
      parameters:
        - schema:
            type: string
            maxLength: 100
            description: A built-in dish
          required: false
          description: A built-in dish
          name: dish
          in: query
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: In place of that, a stored telescope that has a dish
          required: false
          description: In place of that, a stored telescope that has a dish
          name: telescope
          in: query
        - schema:
            type: number
            minimum: 0.1
            maximum: 2000
            description: The highest in the band
          required: true
          description: The highest in the band
          name: frequencyGHz
          in: query
        - schema:
            type: integer
            minimum: 7
            maximum: 257
            description: Pointings along each side
          required: false
          description: Pointings along each side
          name: gridSize
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 100
            description: In place of the grid's size. With neither, that which the panels need.
          required: false
          description: In place of the grid's size. With neither, that which the panels need.
          name: resolutionM
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 3600
            description: On each pointing; 5 by default
          required: false
          description: On each pointing; 5 by default
          name: integrationS
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 3600
            description: From one pointing to the next; 6.5 by default
          required: false
          description: From one pointing to the next; 6.5 by default
          name: overheadS
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 257
            description: Rows between visits to the source; 1 by default
          required: false
          description: Rows between visits to the source; 1 by default
          name: rowsPerVisit
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000000
            description: The signal-to-noise ratio of one pointing on the source, all baselines and windows together; 1000 by
              default
          required: false
          description: The signal-to-noise ratio of one pointing on the source, all baselines and windows together; 1000 by default
          name: snr
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000000
            description: With the SEFD and the bandwidth, in place of the signal-to-noise ratio
          required: false
          description: With the SEFD and the bandwidth, in place of the signal-to-noise ratio
          name: fluxJy
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000000000
            description: The geometric mean of the antenna's and a reference's
          required: false
          description: The geometric mean of the antenna's and a reference's
          name: sefdJy
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 1000000
            description: Of all windows and polarisations together
          required: false
          description: Of all windows and polarisations together
          name: bandwidthMHz
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 1000
            description: How many reference antennas there are; 1 by default
          required: false
          description: How many reference antennas there are; 1 by default
          name: references
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 36000
            description: The source's diameter
          required: false
          description: The source's diameter
          name: sourceArcsec
          in: query
        - schema:
            type: number
            exclusiveMinimum: 0
            maximum: 10000000
            description: The longest to a reference; by default the dish's diameter
          required: false
          description: The longest to a reference; by default the dish's diameter
          name: baselineM
          in: query
        - schema:
            type: number
            minimum: 1
            maximum: 1000000000000
            description: To a transmitter
          required: false
          description: To a transmitter
          name: rangeM
          in: query
      responses:
        "200":
          description: In order, as offsets on the sky
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/surface:
    get:
      tags:
        - Campaign
      operationId: getSurface
      summary: Get the numbers of an antenna's surface, and the maps that it is made from
      description: From the trusted maps since the last panel work. With several elevations, gravity is fitted too.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
      responses:
        "200":
          description: Read `findings` before acting on it
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/AntennaSurface"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/surface.png:
    get:
      tags:
        - Campaign
      operationId: getSurfaceMapPNG
      summary: Get an antenna's surface from its runs, as PNG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/surface.svg:
    get:
      tags:
        - Campaign
      operationId: getSurfaceMapSVG
      summary: Get an antenna's surface from its runs, as SVG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/surface.json:
    get:
      tags:
        - Campaign
      operationId: getSurfaceMapJSON
      summary: Get an antenna's surface from its runs, as JSON
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Map"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/surface.csv:
    get:
      tags:
        - Campaign
      operationId: getSurfaceMapCSV
      summary: Get an antenna's surface from its runs, as CSV
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/surface.fits:
    get:
      tags:
        - Campaign
      operationId: getSurfaceMapFITS
      summary: Get an antenna's surface from its runs, as FITS
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            application/fits:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/noise.png:
    get:
      tags:
        - Campaign
      operationId: getNoiseMapPNG
      summary: Get that surface's error, 1σ, as PNG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/noise.svg:
    get:
      tags:
        - Campaign
      operationId: getNoiseMapSVG
      summary: Get that surface's error, 1σ, as SVG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/noise.json:
    get:
      tags:
        - Campaign
      operationId: getNoiseMapJSON
      summary: Get that surface's error, 1σ, as JSON
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Map"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/noise.csv:
    get:
      tags:
        - Campaign
      operationId: getNoiseMapCSV
      summary: Get that surface's error, 1σ, as CSV
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/noise.fits:
    get:
      tags:
        - Campaign
      operationId: getNoiseMapFITS
      summary: Get that surface's error, 1σ, as FITS
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            application/fits:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/scatter.png:
    get:
      tags:
        - Campaign
      operationId: getScatterMapPNG
      summary: Get how far its maps disagree, as PNG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/scatter.svg:
    get:
      tags:
        - Campaign
      operationId: getScatterMapSVG
      summary: Get how far its maps disagree, as SVG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/scatter.json:
    get:
      tags:
        - Campaign
      operationId: getScatterMapJSON
      summary: Get how far its maps disagree, as JSON
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Map"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/scatter.csv:
    get:
      tags:
        - Campaign
      operationId: getScatterMapCSV
      summary: Get how far its maps disagree, as CSV
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            text/csv:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/scatter.fits:
    get:
      tags:
        - Campaign
      operationId: getScatterMapFITS
      summary: Get how far its maps disagree, as FITS
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
        - schema:
            type: number
            minimum: 0
            maximum: 90
            description: For a work sheet, the rigging angle. By default the maps' mean.
          required: false
          description: For a work sheet, the rigging angle. By default the maps' mean.
          name: elevationDeg
          in: query
        - schema:
            type: integer
            minimum: 1
            description: "By default the latest: the maps since the last panel work"
          required: false
          description: "By default the latest: the maps since the last panel work"
          name: round
          in: query
        - schema:
            anyOf:
              - type: string
                enum:
                  - auto
              - type: number
                minimum: 0.1
                maximum: 1000000
            description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          required: false
          description: The end of a picture's colour scale, for maps in µm; `auto` fits it to the map
          name: rangeUm
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` draws the panels' edges, where the dish has a layout"
          required: false
          description: "`true` draws the panels' edges, where the dish has a layout"
          name: outlines
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` gives a small picture of the map alone"
          required: false
          description: "`true` gives a small picture of the map alone"
          name: bare
          in: query
      responses:
        "200":
          description: In the form of a run's map
          content:
            application/fits:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "406":
          description: The file is too large for one answer
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/rounds:
    get:
      tags:
        - Campaign
      operationId: listRounds
      summary: List an antenna's rounds of panel work, with the scans and the RMS after each
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
      responses:
        "200":
          description: Panel work that follows a trusted map begins a round
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Rounds"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/rounds.png:
    get:
      tags:
        - Campaign
      operationId: getRoundsPNG
      summary: Get the RMS by round as PNG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: The plot
          content:
            image/png:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/rounds.svg:
    get:
      tags:
        - Campaign
      operationId: getRoundsSVG
      summary: Get the RMS by round as SVG
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`false` leaves out a picture's heading"
          required: false
          description: "`false` leaves out a picture's heading"
          name: title
          in: query
      responses:
        "200":
          description: The plot
          content:
            image/svg+xml:
              schema:
                type: string
                format: binary
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/rounds/{round}/check:
    get:
      tags:
        - Campaign
      operationId: checkPanelWork
      summary: Check a round's panel work against the maps before and after it
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: integer
            minimum: 1
          required: true
          name: round
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            maxLength: 8000
            description: Runs to leave out, with commas between their ids
          required: false
          description: Runs to leave out, with commas between their ids
          name: exclude
          in: query
        - schema:
            type: string
            format: date
            description: The first observing date to take
          required: false
          description: The first observing date to take
          name: from
          in: query
        - schema:
            type: string
            format: date
            description: The last
          required: false
          description: The last
          name: to
          in: query
      responses:
        "200":
          description: Panel by panel
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/WorkCheck"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/adjustments:
    post:
      operationId: recordPanelWork
      tags:
        - Campaign
      summary: Record panel work that was done
      description: Send worksheet.json, or the part of it that was done. Only later maps are then averaged, and they are
        checked against it. A panel that is recorded twice between two scans gets a 409 with a `question`.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` answers a `question` with yes"
          required: false
          description: "`true` answers a `question` with yes"
          name: confirm
          in: query
        - schema:
            type: string
            description: Only these of the body's, with commas between
          required: false
          description: Only these of the body's, with commas between
          name: panels
          in: query
        - schema:
            type: string
            minLength: 1
            maxLength: 255
            description: A request sent again with it is recorded once
          required: false
          description: A request sent again with it is recorded once
          name: idempotency-key
          in: header
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                elevationDeg:
                  description: At which the moves level the dish
                  type:
                    - number
                    - "null"
                warnings:
                  description: To read before the work
                  type: array
                  items:
                    type: string
                screwMovesUm:
                  type: object
                  propertyNames:
                    type: string
                    maxLength: 40
                  additionalProperties:
                    maxItems: 32
                    type: array
                    items:
                      type: number
                      minimum: -100000
                      maximum: 100000
                  description: By panel's name, each screw's move, in the order of panels.json. Positive raises the panel.
                madeAt:
                  description: The date and time, in UTC unless it has a zone
                  type: string
                runId:
                  description: The run that it followed. Without `madeAt`, the latest by default.
                  type: string
                notes:
                  type: string
                  maxLength: 2000
              required:
                - screwMovesUm
              additionalProperties: false
      responses:
        "201":
          description: The record
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Adjustment"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    get:
      operationId: listPanelWork
      tags:
        - Campaign
      summary: List an antenna's records of panel work
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
      responses:
        "200":
          description: Oldest first
          content:
            application/json:
              schema:
                type: object
                properties:
                  adjustments:
                    type: array
                    items:
                      $ref: "#/components/schemas/Adjustment"
                required:
                  - adjustments
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/antennas/{antenna}/adjustments/{adjustment}:
    patch:
      operationId: editPanelWork
      tags:
        - Campaign
      summary: Correct a record of panel work
      description: It keeps its place on the timeline, unless `madeAt` or `runId` gives it another.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            maxLength: 64
          required: true
          name: adjustment
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
        - schema:
            type: string
            enum:
              - "true"
              - "false"
            description: "`true` answers a `question` with yes"
          required: false
          description: "`true` answers a `question` with yes"
          name: confirm
          in: query
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                elevationDeg:
                  description: At which the moves level the dish
                  type:
                    - number
                    - "null"
                warnings:
                  description: To read before the work
                  type: array
                  items:
                    type: string
                screwMovesUm:
                  type: object
                  propertyNames:
                    type: string
                    maxLength: 40
                  additionalProperties:
                    maxItems: 32
                    type: array
                    items:
                      type: number
                      minimum: -100000
                      maximum: 100000
                  description: By panel's name, each screw's move, in the order of panels.json. Positive raises the panel.
                madeAt:
                  anyOf:
                    - description: The date and time, in UTC unless it has a zone
                      type: string
                    - type: "null"
                runId:
                  description: The run that it followed. Without `madeAt`, the latest by default.
                  type: string
                notes:
                  anyOf:
                    - type: string
                      maxLength: 2000
                    - type: "null"
              additionalProperties: false
              description: A key that is left out stays as it is. Null takes a time or a note away.
      responses:
        "200":
          description: The record
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Adjustment"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: takePanelWorkBack
      tags:
        - Campaign
      summary: Take back a record of panel work
      description: For what was not done. What was done and then undone needs two records.
      parameters:
        - schema:
            type: string
            description: An antenna's number or name
          required: true
          description: An antenna's number or name
          name: antenna
          in: path
        - schema:
            type: string
            maxLength: 64
          required: true
          name: adjustment
          in: path
        - schema:
            type: string
            minLength: 1
            maxLength: 200
            description: Needed when more than one telescope has an antenna of that number or name
          required: false
          description: Needed when more than one telescope has an antenna of that number or name
          name: telescope
          in: query
      responses:
        "204":
          description: It is gone
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/dishes:
    get:
      operationId: listDishes
      tags:
        - Dishes
      summary: List the built-in dishes
      responses:
        "200":
          description: Each with its source, and what is assumed
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/DishList"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/telescopes:
    get:
      operationId: listTelescopes
      tags:
        - Telescopes
      summary: List the stored telescopes
      responses:
        "200":
          description: The telescopes
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TelescopeList"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/telescopes/{name}:
    get:
      operationId: getTelescope
      tags:
        - Telescopes
      summary: Get a telescope's standing settings
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 100
            description: In any case
          required: true
          description: In any case
          name: name
          in: path
      responses:
        "200":
          description: The standing settings
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TelescopeSettings"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    put:
      operationId: putTelescope
      tags:
        - Telescopes
      summary: Store a telescope's standing settings, in place of any earlier ones
      description: "A run that names the telescope, or whose data set does, starts from them, and its own keys win. No stored
        result changes. `If-Match` with the ETag that was read refuses to undo another's edit, and `If-None-Match: *`
        refuses to replace a telescope."
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 100
            description: In any case
          required: true
          description: In any case
          name: name
          in: path
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TelescopeSettings"
      responses:
        "200":
          description: The standing settings
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TelescopeSettings"
        "201":
          description: The standing settings
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TelescopeSettings"
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "412":
          description: Someone else changed it first
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          description: The upload is too large for this route
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "507":
          description: The store is full
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
    delete:
      operationId: deleteTelescope
      tags:
        - Telescopes
      summary: Delete a telescope's standing settings. Its runs and their histories stay.
      parameters:
        - schema:
            type: string
            minLength: 1
            maxLength: 100
            description: In any case
          required: true
          description: In any case
          name: name
          in: path
      responses:
        "204":
          description: Deleted
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "503":
          description: The store cannot be written to
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
  /v1/runs/{id}/telescope:
    get:
      operationId: getRunTelescope
      tags:
        - Telescopes
      summary: Get those of a finished run's settings that would hold for the next run too
      description: They can be stored as a telescope. What belongs to one night, such as an elevation, is left out.
      parameters:
        - schema:
            type: string
            pattern: ^[a-z0-9][a-z0-9-]{0,63}$
          required: true
          name: id
          in: path
        - schema:
            type: integer
            minimum: 1
            description: An earlier result; by default the newest
          required: false
          description: An earlier result; by default the newest
          name: revision
          in: query
      responses:
        "200":
          description: The standing settings
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TelescopeSettings"
        "304":
          description: If-None-Match holds the current ETag
        "400":
          description: A parameter or the body is wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "401":
          description: The key is missing or wrong
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "403":
          description: The key is read-only, or another site's page is asking
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "404":
          description: There is no such thing
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "409":
          description: The run's state does not allow it; it may still be processing. Or the problem has a `question`.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "422":
          description: The run or antenna failed, or the request does not suit it
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
webhooks: {}
